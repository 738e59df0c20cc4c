<?xml version="1.0" ?>
<Integrator constraintTolerance="1e-05" integrationForceGroups="2147483647" kineticEnergyExpression="(1)*select(delta(v-immp_v0)+delta(immp_version-1), immp_kinetic*0.015151515151515152, m*v*v/2)" randomSeed="7" stepSize=".016" type="CustomIntegrator" version="3">
	<GlobalVariables>
		<Variable name="immp_version" value="2"/>
		<Variable name="immp_kT" value="2.494338785445972"/>
		<Variable name="immp_friction" value="5"/>
		<Variable name="immp_zFriction" value="-1"/>
		<Variable name="immp_penaltyScale" value="1"/>
		<Variable name="immp_fixCenter" value="1"/>
		<Variable name="immp_volatile" value="0"/>
		<Variable name="immp_stepsLeft" value="0"/>
		<Variable name="immp_fresh" value="0"/>
		<Variable name="immp_phase" value="0"/>
		<Variable name="immp_leaps" value="0"/>
		<Variable name="immp_moved" value="1"/>
		<Variable name="immp_stale" value="1"/>
		<Variable name="immp_fault" value="0"/>
		<Variable name="immp_culprit" value="0"/>
		<Variable name="immp_foreign" value="0"/>
		<Variable name="immp_potential0" value="0"/>
		<Variable name="immp_potential" value="0"/>
		<Variable name="immp_innerChange" value="0"/>
		<Variable name="immp_deltaH" value="-.025253090621575325"/>
		<Variable name="immp_outcome" value="0"/>
		<Variable name="immp_kinetic" value="59.025242509127985"/>
		<Variable name="immp_fixman" value="201.14628729246542"/>
		<Variable name="immp_count0" value="49"/>
		<Variable name="immp_count1" value="0"/>
		<Variable name="immp_count2" value="0"/>
		<Variable name="immp_count3" value="0"/>
		<Variable name="immp_count4" value="1"/>
		<Variable name="immp_iterations" value="388"/>
		<Variable name="immp_reply" value="0"/>
		<Variable name="immp_task" value="0"/>
		<Variable name="immp_started" value="1"/>
		<Variable name="immp_keptUniform" value=".10658060408363054"/>
		<Variable name="immp_drawnKT" value="2.494338785445972"/>
		<Variable name="immp_drawnPenalty" value="10481.139693324056"/>
		<Variable name="immp_keptAcrossChange" value="0"/>
		<Variable name="immp_evaluations" value="0"/>
		<Variable name="immp_seed" value="1.6534284204206056"/>
		<Variable name="immp_velocitySet" value="1"/>
		<Variable name="immp_velocityFactor" value="0"/>
		<Variable name="immp_velocityNorm" value="0"/>
		<Variable name="immp_velocityRest" value="107.1997811673781"/>
		<Variable name="immp_deformed" value="1"/>
		<Variable name="immp_rounding" value="5.585750907370713"/>
		<Variable name="immp_notFinite" value="0"/>
		<Variable name="immp_massSquares" value="5346.253302224123"/>
		<Variable name="immp_coarse" value="0"/>
		<Variable name="immp_layout" value="2"/>
	</GlobalVariables>
	<PerDofVariables>
		<immp_x0>
			<Value x=".05480281902355925" y=".035070171454715394" z=".08187360021425866"/>
			<Value x=".1441981383694227" y="-.02675824322339992" z=".07370512315461165"/>
			<Value x=".22899283440247165" y="-.0006844699028036059" z=".13703772036547643"/>
			<Value x=".11031309285317144" y="-.12995351340214845" z=".08284513973549927"/>
			<Value x=".19999282033712906" y="-.03035163614398219" z="-.06591239298980432"/>
			<Value x=".1597591217070751" y=".05072513467324527" z="-.1423516090744974"/>
			<Value x=".2999183951313701" y="-.11186705398622873" z="-.10332279506394901"/>
			<Value x=".33378887940752067" y="-.18058371196734094" z="-.037506298571386876"/>
			<Value x=".35260089026947256" y="-.1312678202682834" z="-.23720546631327594"/>
			<Value x=".26737771492856516" y="-.1408721191532459" z="-.30447929352511255"/>
			<Value x=".4422983011149168" y="-.01014468175237613" z="-.283358805827938"/>
			<Value x=".543047689222181" y="-.029183007026360192" z="-.24637092988094056"/>
			<Value x=".45101804060993805" y="-.0019489383657034039" z="-.3916999149861543"/>
			<Value x=".41353472715917733" y=".08577952423090013" z="-.24032157172077648"/>
			<Value x=".44265704355193547" y="-.257492516571608" z="-.25325203392951756"/>
			<Value x=".48475578055028634" y="-.3136221319250348" z="-.14975280105577768"/>
			<Value x=".48145436331329006" y="-.28459285295527853" z="-.3784033769872355"/>
			<Value x=".4466037107948783" y="-.23064500449033193" z="-.4563524736147672"/>
			<Value x=".5629455769949069" y="-.4088267067284386" z="-.4110077460849162"/>
			<Value x=".5976906218871797" y="-.4143327037646709" z="-.5141749203801995"/>
			<Value x=".6523400008947011" y="-.4142836657776784" z="-.34887998599685643"/>
			<Value x=".5052040498136132" y="-.49771237402693047" z="-.3855862160823355"/>
		</immp_x0>
		<immp_v0>
			<Value x=".08747613499686971" y=".12350679049657923" z=".4231238337835432"/>
			<Value x=".10162111059864945" y=".1707692179392479" z=".22018926722301033"/>
			<Value x=".02076860734626798" y=".21666787424599096" z=".3095447101664439"/>
			<Value x=".12717450320201132" y=".18305416018574533" z=".4536271157033638"/>
			<Value x="-.027984394818384384" y=".15934800680868239" z=".09226884951878125"/>
			<Value x=".4285677979987444" y=".34754812231518883" z=".07129760605685825"/>
			<Value x="-.6559629490253748" y="-.5439885879237241" z="-.15845101661413277"/>
			<Value x="-1.175690476109567" y="-1.0560269362617982" z="-.42558983376402726"/>
			<Value x="-.2686880942299177" y="-.09109011252414759" z="-.13786601804535714"/>
			<Value x="-.1862137207570357" y=".2615840630702419" z="-.2926946730322179"/>
			<Value x=".021303824203033807" y=".03133471489867845" z=".723572379061197"/>
			<Value x="-.09222685415423554" y="-.48620459359739343" z=".7664260071242914"/>
			<Value x=".1188215413612787" y=".7958546969132491" z=".7892550984983044"/>
			<Value x=".12472050900116624" y="-.19525174483185648" z="1.2977207928773589"/>
			<Value x="-.0812998169426991" y="-.03245439972512249" z="-.2892526812979421"/>
			<Value x=".11151588231866952" y="-.15553754246378776" z="-.30693690508471616"/>
			<Value x=".11791139780327872" y=".0658030274820958" z="-.304740324735295"/>
			<Value x=".17123400769360855" y="-.062292101509676526" z="-.4172340512310488"/>
			<Value x=".1799903848145949" y=".07217729982115917" z=".0014604438768656205"/>
			<Value x=".37589473489840436" y="-.02947849617378813" z=".07286321321736777"/>
			<Value x=".1389816118683943" y=".05675178218393853" z=".05911227631419633"/>
			<Value x=".08746084136826202" y=".09400394629953412" z="-.13239149621151847"/>
		</immp_v0>
		<immp_force>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_force>
		<immp_x1>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_x1>
		<immp_shapeWeight>
			<Value x=".15104005456099764" y="-.10681144048224687" z=".3923025905607445"/>
			<Value x=".13020995062064405" y="-.510375950352056" z=".11347499502694719"/>
			<Value x="1.3293098785977415" y=".9723743859382972" z="-.9518552956895301"/>
			<Value x="-1.2401116375784482" y="-.5979810397282972" z="-.20679408053529394"/>
			<Value x="-2.29972094117123" y="-.19349824112349073" z="-1.4940310071356027"/>
			<Value x="-.7069575212358472" y="-.5189655600482549" z="-.564420216251692"/>
			<Value x=".4369403698417372" y="1.0678067922517327" z="-.3766547228265718"/>
			<Value x="1.3917733040172902" y="-.6399012506775585" z=".10339001021048216"/>
			<Value x=".928780015119413" y=".11930572056992958" z="-.9916193092363459"/>
			<Value x="-.8964155427908151" y="-.43243240285828416" z="-.02792493641248814"/>
			<Value x="-.9843083500711316" y="-.18388215206265807" z="-.40734506979701524"/>
			<Value x=".5661554181534121" y=".2399525453153959" z=".10725264915738386"/>
			<Value x="-.6285187759507351" y="-.10432021088371445" z=".535855410178792"/>
			<Value x="1.518740978688365" y="-1.233772109295065" z="1.265803714856525"/>
			<Value x="1.3711852572499088" y=".8066048235094825" z=".01633557044676598"/>
			<Value x="-.28861298106882344" y="1.4833141063460138" z="1.7121382565674272"/>
			<Value x="1.8269447033337294" y="1.340397187543425" z=".10926035077641844"/>
			<Value x="-1.1830087988145672" y=".02083928968897178" z=".40835487519379826"/>
			<Value x="-1.26305163028195" y=".42041548299106324" z=".18174363493969248"/>
			<Value x=".7213525574304729" y="-1.158824543948134" z="-.9098226319215725"/>
			<Value x="-.4111254136756169" y="-1.144508484963809" z="1.4912478172475965"/>
			<Value x="-.47060089497454755" y=".3542630522692571" z="-.5066926053564615"/>
		</immp_shapeWeight>
	</PerDofVariables>
	<Computations>
		<Computation computationExpression="immp_fresh+(delta(immp_task-2)) = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="f31" computationType="2" computationVariable="immp_reply"/>
		<Computation computationExpression="max(max(immp_stale, delta(immp_reply)), immp_volatile)" computationType="0" computationVariable="immp_stale"/>
		<Computation computationExpression="immp_task != 3" computationType="6" computationVariable=""/>
		<Computation computationExpression="(1)*(1-delta(v-immp_v0))" computationType="2" computationVariable="immp_velocitySet"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_velocityFactor"/>
		<Computation computationExpression="immp_velocitySet &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="(1)*m*immp_v0*immp_v0" computationType="2" computationVariable="immp_velocityNorm"/>
		<Computation computationExpression="(1)*m*v*immp_v0" computationType="2" computationVariable="immp_velocityFactor"/>
		<Computation computationExpression="select(immp_velocityNorm, immp_velocityFactor/immp_velocityNorm, 0)" computationType="0" computationVariable="immp_velocityFactor"/>
		<Computation computationExpression="(1)*m*(v-immp_velocityFactor*immp_v0)^2" computationType="2" computationVariable="immp_velocityRest"/>
		<Computation computationExpression="select(immp_velocityFactor, 1-step(1e-11*immp_velocityFactor^2*immp_velocityNorm-immp_velocityRest), 1)" computationType="0" computationVariable="immp_velocitySet"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_started*(1-delta(immp_friction+max(0, immp_zFriction))) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="select(immp_drawnKT+delta(immp_kT), immp_velocitySet, 1)" computationType="0" computationVariable="immp_velocitySet"/>
		<Computation computationExpression="(1-immp_velocitySet)*(immp_velocityFactor-(2*step(immp_velocityFactor)-1)*select(immp_drawnKT, sqrt(immp_kT/immp_drawnKT), 1)) != 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="(2*step(immp_velocityFactor)-1)*select(immp_drawnKT, sqrt(immp_kT/immp_drawnKT), 1)" computationType="0" computationVariable="immp_velocityFactor"/>
		<Computation computationExpression="immp_velocityFactor*immp_v0" computationType="1" computationVariable="v"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="(1-immp_velocitySet)*(immp_velocityFactor-1) != 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="select((1), v, immp_velocityFactor*immp_v0)" computationType="1" computationVariable="v"/>
		<Computation computationExpression="immp_kinetic*immp_velocityFactor^2" computationType="0" computationVariable="immp_kinetic"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_kT" computationType="0" computationVariable="immp_drawnKT"/>
		<Computation computationExpression="select(immp_velocitySet, 2*uniform-1, immp_keptUniform)" computationType="0" computationVariable="immp_keptUniform"/>
		<Computation computationExpression="max(immp_foreign, select(immp_velocitySet, select(immp_started*(1-delta(immp_friction+max(0, immp_zFriction))), 2, 1), 0))" computationType="0" computationVariable="immp_foreign"/>
		<Computation computationExpression="select(step(abs(immp_drawnPenalty/(1e-09+10481.139693323055*immp_penaltyScale)-1)-1e-6), 2*uniform-1, immp_keptUniform)" computationType="0" computationVariable="immp_keptUniform"/>
		<Computation computationExpression="max(immp_foreign, select(step(abs(immp_drawnPenalty/(1e-09+10481.139693323055*immp_penaltyScale)-1)-1e-6), select(immp_started*(1-delta(immp_friction+max(0, immp_zFriction))), 2, 1), 0))" computationType="0" computationVariable="immp_foreign"/>
		<Computation computationExpression="select(step(abs(immp_drawnPenalty/(1e-09+10481.139693323055*immp_penaltyScale)-1)-1e-6), (1e-09+10481.139693323055*immp_penaltyScale), immp_drawnPenalty)" computationType="0" computationVariable="immp_drawnPenalty"/>
		<Computation computationExpression="immp_started*(delta(immp_task-1)) = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="m*m" computationType="2" computationVariable="immp_massSquares"/>
		<Computation computationExpression="select(step(1e-5-abs(immp_massSquares/5346.253302224125-1)), immp_fault, 9)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="v" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_task = 1" computationType="6" computationVariable=""/>
		<Computation computationExpression="(1)*abs(x-immp_x0)/(abs(x)+abs(immp_x0)+1e-30)" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="immp_moved != 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_shapeWeight*(x-immp_x0)" computationType="2" computationVariable="immp_deformed"/>
		<Computation computationExpression="(1-delta(x-immp_x0))*immp_shapeWeight^2*(x^2+immp_x0^2)" computationType="2" computationVariable="immp_rounding"/>
		<Computation computationExpression="1-step(1e-12*immp_rounding-immp_deformed^2)+(1-immp_fresh)*(1-delta(immp_friction+max(0, immp_zFriction)))*step(3.751665644813329e-09-immp_moved)" computationType="0" computationVariable="immp_deformed"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_moved"/>
		<Computation computationExpression="select(immp_deformed, 2*uniform-1, immp_keptUniform)" computationType="0" computationVariable="immp_keptUniform"/>
		<Computation computationExpression="max(immp_foreign, select(immp_deformed, select(immp_started*(1-delta(immp_friction+max(0, immp_zFriction))), 2, 1), 0))" computationType="0" computationVariable="immp_foreign"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="gaussian+uniform" computationType="0" computationVariable="immp_seed"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="(immp_volatile+1-immp_fresh)*(delta(immp_task-0)+delta(immp_task-2))*(immp_fault-12) != 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_stepsLeft+immp_task = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="0" computationType="1" computationVariable="v"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="5" computationVariable=""/>
		<Computation computationExpression="immp_stepsLeft+immp_task = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="v*v" computationType="2" computationVariable="immp_velocityNorm"/>
		<Computation computationExpression="select(immp_velocityNorm, 13, immp_fault)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_task = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="(1)*abs(x-immp_x0)/(abs(x)+abs(immp_x0)+1e-30)" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="immp_moved != 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_shapeWeight*(x-immp_x0)" computationType="2" computationVariable="immp_deformed"/>
		<Computation computationExpression="(1-delta(x-immp_x0))*immp_shapeWeight^2*(x^2+immp_x0^2)" computationType="2" computationVariable="immp_rounding"/>
		<Computation computationExpression="1-step(1e-12*immp_rounding-immp_deformed^2)+(1-immp_fresh)*(1-delta(immp_friction+max(0, immp_zFriction)))*step(3.751665644813329e-09-immp_moved)" computationType="0" computationVariable="immp_deformed"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_moved"/>
		<Computation computationExpression="select(immp_deformed, 2*uniform-1, immp_keptUniform)" computationType="0" computationVariable="immp_keptUniform"/>
		<Computation computationExpression="max(immp_foreign, select(immp_deformed, select(immp_started*(1-delta(immp_friction+max(0, immp_zFriction))), 2, 1), 0))" computationType="0" computationVariable="immp_foreign"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="(immp_moved+1-immp_fresh)*(delta(immp_task-0)) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_helper_force_is_missing__remove_or_copy_forces_first__then_create_the_IMMPIntegrator"/>
		<Computation computationExpression="immp_penaltyScale" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="12226356859200+select(immp_fault-13, 1, 16)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="abs(f31/349525.3333333333-1)/66" computationType="2" computationVariable="immp_reply"/>
		<Computation computationExpression="select(step(1e-7-immp_reply), immp_fault, 10)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_kT" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="12226356859200+2" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="select(immp_fault, x, x+f31/1048576.0)" computationType="1" computationVariable="immp_x1"/>
		<Computation computationExpression="select(immp_fault, 0, energy31)" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="floor(immp_reply/4)-1" computationType="0" computationVariable="immp_culprit"/>
		<Computation computationExpression="select(immp_reply, 5-1+immp_reply-4*(immp_culprit+1), immp_fault)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_x1" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_penaltyScale" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="12226356859200+1" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="1-delta(x-immp_x0)" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="x" computationType="1" computationVariable="immp_x0"/>
		<Computation computationExpression="immp_stale+immp_moved &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="f" computationType="1" computationVariable="immp_force"/>
		<Computation computationExpression="energy" computationType="0" computationVariable="immp_potential0"/>
		<Computation computationExpression="immp_evaluations+1" computationType="0" computationVariable="immp_evaluations"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_stale+immp_moved = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_force" computationType="1" computationVariable="immp_force"/>
		<Computation computationExpression="immp_potential0" computationType="0" computationVariable="immp_potential0"/>
		<Computation computationExpression="immp_evaluations" computationType="0" computationVariable="immp_evaluations"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_stale"/>
		<Computation computationExpression="1-step(1e30-abs(immp_force+immp_v0))" computationType="2" computationVariable="immp_notFinite"/>
		<Computation computationExpression="select(immp_fault, immp_fault, select(immp_notFinite+1-step(1e30-abs(immp_potential0)), 8, 0))" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_x1+0.02*select(step(1e30-abs(immp_force)), immp_force/(abs(immp_force)+2000.0), 2)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="dt" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="12226356859200+3" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="select(immp_fault, immp_fault, 8*energy31)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_x1+0.02*select(step(1e30-abs(immp_v0)), immp_v0/(abs(immp_v0)+2.0), 2)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_friction" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="12226356859200+select(immp_fresh, 5, 4)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="gaussian+uniform" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="12226356859200+select(immp_foreign, select(immp_foreign-1, 15, 6), 5)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="select(immp_fault, immp_foreign, 0)" computationType="0" computationVariable="immp_foreign"/>
		<Computation computationExpression="select(immp_fault, immp_started, 1)" computationType="0" computationVariable="immp_started"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(immp_fault, 0, immp_phase+(delta(immp_task-0)))" computationType="0" computationVariable="immp_phase"/>
		<Computation computationExpression="immp_phase*(delta(immp_task-0)) &gt;= 1" computationType="6" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_phase"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_leaps"/>
		<Computation computationExpression="gaussian+uniform" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="12226356859200+select(immp_fixCenter, 13, 7)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="immp_x0+f31/1048576.0" computationType="1" computationVariable="immp_x1"/>
		<Computation computationExpression="max(0, -energy31)" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="immp_iterations+max(0, energy31)" computationType="0" computationVariable="immp_iterations"/>
		<Computation computationExpression="immp_x1" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_penaltyScale" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="12226356859200+1" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="f" computationType="1" computationVariable="immp_force"/>
		<Computation computationExpression="energy" computationType="0" computationVariable="immp_potential"/>
		<Computation computationExpression="immp_leaps+1" computationType="0" computationVariable="immp_leaps"/>
		<Computation computationExpression="immp_evaluations+1" computationType="0" computationVariable="immp_evaluations"/>
		<Computation computationExpression="immp_x1+0.02*select(step(1e30-abs(immp_force)), immp_force/(abs(immp_force)+2000.0), 2)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="12226356859200+9" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_innerChange"/>
		<Computation computationExpression="immp_potential-immp_potential0+immp_innerChange" computationType="0" computationVariable="immp_deltaH"/>
		<Computation computationExpression="select(immp_outcome, immp_outcome, 3*(1-step(1e30-abs(immp_deltaH))))" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="u-2*floor((u+1)/2); u=immp_keptUniform+0.03" computationType="0" computationVariable="immp_keptUniform"/>
		<Computation computationExpression="select(immp_outcome, immp_outcome, 4*(1-step(-immp_kT*log(abs(immp_keptUniform)+1e-300)-immp_deltaH)))" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="immp_outcome = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_x1" computationType="1" computationVariable="immp_x0"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_stale"/>
		<Computation computationExpression="immp_keptUniform*select(immp_kT, exp(immp_deltaH/immp_kT), 1)" computationType="0" computationVariable="immp_keptUniform"/>
		<Computation computationExpression="immp_potential" computationType="0" computationVariable="immp_potential0"/>
		<Computation computationExpression="immp_count0+1" computationType="0" computationVariable="immp_count0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_outcome &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="12226356859200+10" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="1+energy31" computationType="0" computationVariable="immp_stale"/>
		<Computation computationExpression="immp_count1+delta(immp_outcome-1)" computationType="0" computationVariable="immp_count1"/>
		<Computation computationExpression="immp_count2+delta(immp_outcome-2)" computationType="0" computationVariable="immp_count2"/>
		<Computation computationExpression="immp_count3+delta(immp_outcome-3)" computationType="0" computationVariable="immp_count3"/>
		<Computation computationExpression="immp_count4+delta(immp_outcome-4)" computationType="0" computationVariable="immp_count4"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="max(0, immp_stepsLeft-1)" computationType="0" computationVariable="immp_stepsLeft"/>
		<Computation computationExpression="min(1, immp_stepsLeft)" computationType="0" computationVariable="immp_fresh"/>
		<Computation computationExpression="(1-immp_fresh)*(delta(immp_task-0))*immp_outcome*delta(immp_fault)*(1-delta(immp_friction+max(0, immp_zFriction))) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_x0*(1+5.684341886080802e-14)" computationType="1" computationVariable="immp_x0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="(immp_volatile+1-immp_fresh)*(delta(immp_task-0)) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_x0+sqrt(-delta(immp_fault-13))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_fresh = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="12226356859200+11" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="select(step(immp_fault-5)*step(11-immp_fault), -1, energy31)" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="select(step(immp_reply), immp_reply, immp_kinetic)" computationType="0" computationVariable="immp_kinetic"/>
		<Computation computationExpression="select(step(immp_reply), f31/65536.0, immp_v0)" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="f31" computationType="2" computationVariable="immp_reply"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_fixman"/>
		<Computation computationExpression="immp_v0" computationType="1" computationVariable="v"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="(1-immp_fresh)*(delta(immp_task-0)+delta(immp_task-3)) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="select(step(immp_kinetic+1), x, immp_x0)" computationType="1" computationVariable="immp_x0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_task"/>
	</Computations>
	<Functions/>
</Integrator>
