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
		<Variable name="immp_deltaH" value=".07350153913860424"/>
		<Variable name="immp_outcome" value="0"/>
		<Variable name="immp_kinetic" value="75.30799000227215"/>
		<Variable name="immp_fixman" value="133.82175281059017"/>
		<Variable name="immp_count0" value="47"/>
		<Variable name="immp_count1" value="0"/>
		<Variable name="immp_count2" value="0"/>
		<Variable name="immp_count3" value="0"/>
		<Variable name="immp_count4" value="3"/>
		<Variable name="immp_iterations" value="657"/>
		<Variable name="immp_reply" value="0"/>
		<Variable name="immp_task" value="0"/>
		<Variable name="immp_started" value="1"/>
		<Variable name="immp_keptUniform" value="-.15086344436684038"/>
		<Variable name="immp_drawnKT" value="2.494338785445972"/>
		<Variable name="immp_drawnPenalty" value="2620.284923331764"/>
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
			<Value x=".2594018693778423" y="-.05516148738266956" z=".1455598897059495"/>
			<Value x=".17894235223246" y="-.01134803934694693" z=".0865035786802088"/>
			<Value x=".09601902513191904" y="-.07626927603686365" z=".11460971411494067"/>
			<Value x=".1595327253188215" y=".09186298370084951" z=".11568835389810621"/>
			<Value x=".20029170359258944" y="-.030086883434985993" z="-.0700395956571188"/>
			<Value x=".12498844529955433" y=".03426666674089145" z="-.14139514204481654"/>
			<Value x=".30316507591259495" y="-.10838619789211516" z="-.1141796264884265"/>
			<Value x=".3629541402217261" y="-.14830823345993524" z="-.04323951889502818"/>
			<Value x=".35077281888485673" y="-.13077783255485237" z="-.2505961283330171"/>
			<Value x=".2650528356730692" y="-.15136639323225054" z="-.3146991364323529"/>
			<Value x=".42833013815391247" y="-.0024903813610523515" z="-.2893681366506395"/>
			<Value x=".5161993946568109" y="-.004713984336591191" z="-.22490846436321432"/>
			<Value x=".4541701749970779" y="-.007149619713709782" z="-.39515841972968696"/>
			<Value x=".3602640950970721" y=".0815653748023755" z="-.27585356531671434"/>
			<Value x=".4479116281350605" y="-.24858281067519017" z="-.25813968632379564"/>
			<Value x=".4889533523237745" y="-.2994034177486193" z="-.15185417902236414"/>
			<Value x=".4797158117314162" y="-.30477251596155264" z="-.3753905369860547"/>
			<Value x=".4212691151416775" y="-.27867468810850754" z="-.4535179140000797"/>
			<Value x=".5721905715266014" y="-.4206332816489721" z="-.39386661932947314"/>
			<Value x=".5299822010190361" y="-.494265509534014" z="-.32547255178103496"/>
			<Value x=".5685551090085829" y="-.46511500575198134" z="-.49331087322636963"/>
			<Value x=".6735263049160786" y="-.3934630858331312" z="-.3643056721577204"/>
		</immp_x0>
		<immp_v0>
			<Value x=".49958393720648564" y=".5866390728398707" z="-.11736968410861773"/>
			<Value x=".2075477789890766" y=".33787609197009333" z=".09595085902731759"/>
			<Value x=".8875932212141804" y="-.44414181841743" z=".29598052179960965"/>
			<Value x=".07009047300387254" y=".2731187813063163" z=".23354565726455545"/>
			<Value x="-.17633514899604702" y=".19759714857567595" z=".05069460807519441"/>
			<Value x="-.040692401958651675" y=".2556355393119422" z="-.0636405981834524"/>
			<Value x="-.39878737101863543" y="-.6127957066147891" z=".193429004034598"/>
			<Value x=".022586348084996266" y=".2255536647407621" z=".3100777280438811"/>
			<Value x=".03669577689873807" y="-.0023839419635925535" z=".24425648274979148"/>
			<Value x="-.06831421979350466" y=".8000157943547556" z=".1269640072775278"/>
			<Value x=".2420291041632638" y="-.005861053339886457" z=".5704900007677949"/>
			<Value x="-.1709847361105627" y=".7770379738639266" z="1.1605034824857918"/>
			<Value x=".9281112702801779" y="-.3461336901426414" z=".7530568604785264"/>
			<Value x="-.18949636812064782" y="-.2468833625321194" z="-.10381321611009939"/>
			<Value x=".26026098650606266" y=".1141124436383976" z="-.09907120698284941"/>
			<Value x="-.18213830094386674" y="-.4005773063617821" z="-.3291562456263901"/>
			<Value x="-.041822924575595305" y=".12023697036242377" z="-.3895152003871339"/>
			<Value x="-1.0805149426972602" y="-.47309095984978716" z=".1893285900826299"/>
			<Value x=".16774995118010025" y=".07069628635622423" z="-.32205642743470564"/>
			<Value x="-.22137394632144491" y="-.047238543220426255" z="-.6891656049709363"/>
			<Value x=".1778965572059284" y="-.07172939318563709" z="-.2587199154708981"/>
			<Value x=".011269553832488566" y="-.3723999836387898" z=".6216233567498373"/>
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
		<Computation computationExpression="select(step(abs(immp_drawnPenalty/(1e-09+2620.284923330764*immp_penaltyScale)-1)-1e-6), 2*uniform-1, immp_keptUniform)" computationType="0" computationVariable="immp_keptUniform"/>
		<Computation computationExpression="max(immp_foreign, select(step(abs(immp_drawnPenalty/(1e-09+2620.284923330764*immp_penaltyScale)-1)-1e-6), select(immp_started*(1-delta(immp_friction+max(0, immp_zFriction))), 2, 1), 0))" computationType="0" computationVariable="immp_foreign"/>
		<Computation computationExpression="select(step(abs(immp_drawnPenalty/(1e-09+2620.284923330764*immp_penaltyScale)-1)-1e-6), (1e-09+2620.284923330764*immp_penaltyScale), immp_drawnPenalty)" computationType="0" computationVariable="immp_drawnPenalty"/>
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
		<Computation computationExpression="11694378024688+select(immp_fault-13, 1, 16)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="abs(f31/349525.3333333333-1)/66" computationType="2" computationVariable="immp_reply"/>
		<Computation computationExpression="select(step(1e-7-immp_reply), immp_fault, 10)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_kT" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="11694378024688+2" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="select(immp_fault, x, x+f31/1048576.0)" computationType="1" computationVariable="immp_x1"/>
		<Computation computationExpression="select(immp_fault, 0, energy31)" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="floor(immp_reply/4)-1" computationType="0" computationVariable="immp_culprit"/>
		<Computation computationExpression="select(immp_reply, 5-1+immp_reply-4*(immp_culprit+1), immp_fault)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_x1" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_penaltyScale" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="11694378024688+1" computationType="0" computationVariable="immp_request"/>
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
		<Computation computationExpression="11694378024688+3" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="select(immp_fault, immp_fault, 8*energy31)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_x1+0.02*select(step(1e30-abs(immp_v0)), immp_v0/(abs(immp_v0)+2.0), 2)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_friction" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="11694378024688+select(immp_fresh, 5, 4)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="gaussian+uniform" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="11694378024688+select(immp_foreign, select(immp_foreign-1, 15, 6), 5)" computationType="0" computationVariable="immp_request"/>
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
		<Computation computationExpression="11694378024688+select(immp_fixCenter, 13, 7)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="immp_x0+f31/1048576.0" computationType="1" computationVariable="immp_x1"/>
		<Computation computationExpression="max(0, -energy31)" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="immp_iterations+max(0, energy31)" computationType="0" computationVariable="immp_iterations"/>
		<Computation computationExpression="immp_x1" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_penaltyScale" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="11694378024688+1" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="f" computationType="1" computationVariable="immp_force"/>
		<Computation computationExpression="energy" computationType="0" computationVariable="immp_potential"/>
		<Computation computationExpression="immp_leaps+1" computationType="0" computationVariable="immp_leaps"/>
		<Computation computationExpression="immp_evaluations+1" computationType="0" computationVariable="immp_evaluations"/>
		<Computation computationExpression="immp_x1+0.02*select(step(1e30-abs(immp_force)), immp_force/(abs(immp_force)+2000.0), 2)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="11694378024688+9" computationType="0" computationVariable="immp_request"/>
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
		<Computation computationExpression="11694378024688+10" computationType="0" computationVariable="immp_request"/>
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
		<Computation computationExpression="11694378024688+11" computationType="0" computationVariable="immp_request"/>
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
