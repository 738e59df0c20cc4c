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
		<Variable name="immp_deltaH" value=".08163042017748623"/>
		<Variable name="immp_outcome" value="0"/>
		<Variable name="immp_kinetic" value="60.95970074394796"/>
		<Variable name="immp_fixman" value="211.75909820666462"/>
		<Variable name="immp_count0" value="50"/>
		<Variable name="immp_count1" value="0"/>
		<Variable name="immp_count2" value="0"/>
		<Variable name="immp_count3" value="0"/>
		<Variable name="immp_count4" value="0"/>
		<Variable name="immp_iterations" value="360"/>
		<Variable name="immp_reply" value="0"/>
		<Variable name="immp_task" value="0"/>
		<Variable name="immp_started" value="1"/>
		<Variable name="immp_keptUniform" value="-.1113474427410683"/>
		<Variable name="immp_drawnKT" value="2.494338785445972"/>
		<Variable name="immp_drawnPenalty" value="23017.203213649896"/>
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
			<Value x=".08103322246414062" y="-.08417937198055271" z=".06852415733020971"/>
			<Value x=".11100192493008176" y="-.020346837387150003" z="-.01459193256755911"/>
			<Value x=".03396833607363146" y=".047925577427872644" z="-.050448641328185474"/>
			<Value x=".18994310689499846" y=".04677872389815232" z=".019222987396635423"/>
			<Value x=".16909310065510882" y="-.09457695437636252" z="-.125510894306888"/>
			<Value x=".13431253655237013" y="-.20783126468310043" z="-.14816444781601204"/>
			<Value x=".2660029654539397" y="-.042194396552958244" z="-.19242645428199337"/>
			<Value x=".3035966796164248" y=".045080113306666954" z="-.1582084387898803"/>
			<Value x=".35627879033721344" y="-.11406903430597795" z="-.28799294684244403"/>
			<Value x=".2980102898120821" y="-.17455771300823406" z="-.3574688534246651"/>
			<Value x=".4339172618453317" y="-.007434396110003039" z="-.36546112646801854"/>
			<Value x=".49653722355156155" y=".04984887524939961" z="-.29706253570511976"/>
			<Value x=".48422268360334897" y="-.04335860383933965" z="-.4552376035706304"/>
			<Value x=".36616969737477384" y=".06485444796967446" z="-.4109098946539577"/>
			<Value x=".45798957309103716" y="-.1971877942964445" z="-.20683086007951373"/>
			<Value x=".5084011892346483" y="-.1526974169287224" z="-.10481865764784262"/>
			<Value x=".5073024799253734" y="-.30712017095912725" z="-.28011351896936126"/>
			<Value x=".46895302007379913" y="-.3263353812767994" z="-.37155254029803436"/>
			<Value x=".6223709460405986" y="-.38433813738332423" z="-.2346347337194537"/>
			<Value x=".5918857593279669" y="-.48432454305504175" z="-.20374182074664285"/>
			<Value x=".6965963559415104" y="-.39733634955465524" z="-.3133915429831089"/>
			<Value x=".6634882173930434" y="-.32788183302246765" z="-.15095047179135063"/>
		</immp_x0>
		<immp_v0>
			<Value x="-.04153793278866494" y=".24337890378094057" z="-.3197443704209261"/>
			<Value x="-.07814892067208558" y=".2076773117467413" z="-.3603635443447419"/>
			<Value x="-.33290644415502635" y="-.082996147205875" z="-.36650166049833094"/>
			<Value x="-.4447592770897819" y=".6500448951293618" z="-.3826471243025451"/>
			<Value x=".1737320738611743" y="-.15332900106328623" z=".038428213791068144"/>
			<Value x=".3246303595125247" y="-.22986436877765715" z=".2670432673612726"/>
			<Value x=".0711843919548803" y="-.005955717159520105" z="-.06432192868248911"/>
			<Value x="-.2348706051155425" y=".20754399652066963" z="-.2726139259313063"/>
			<Value x=".032004215447666406" y=".11664277960145969" z="-.13829799791703165"/>
			<Value x=".08762856375552042" y=".3631676288685649" z="-.3995844015214678"/>
			<Value x="-.01812405602319038" y=".3237735204592668" z=".17234864605506126"/>
			<Value x=".08181739065804264" y=".17287802001180602" z=".20722448645460748"/>
			<Value x="-.0826713790778965" y=".6856307063830269" z="-.00861761091364369"/>
			<Value x=".14795998947813677" y=".7089705352978612" z=".5374555131455944"/>
			<Value x="-.18957144563293327" y="-.15022747538238657" z=".02854119641257209"/>
			<Value x="-.16516088153649316" y=".04198368633452301" z=".024564824983272622"/>
			<Value x="-.056164969500424405" y="-.11147983599918583" z=".010846236727154953"/>
			<Value x=".0216158569896762" y="-.07449787203777908" z="-.029546462631550825"/>
			<Value x="-.046315363505675354" y="-.1784976396307905" z=".0014568719166515416"/>
			<Value x="-.13246873552326882" y="-.13026847356045085" z=".0725365831103178"/>
			<Value x="-.007537009520268277" y=".12600902151844864" z="-.012252456577566413"/>
			<Value x="-.29581622043356093" y="-.23419993122909336" z=".16162486116841712"/>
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
		<Computation computationExpression="select(step(abs(immp_drawnPenalty/(1e-09+23017.203213648896*immp_penaltyScale)-1)-1e-6), 2*uniform-1, immp_keptUniform)" computationType="0" computationVariable="immp_keptUniform"/>
		<Computation computationExpression="max(immp_foreign, select(step(abs(immp_drawnPenalty/(1e-09+23017.203213648896*immp_penaltyScale)-1)-1e-6), select(immp_started*(1-delta(immp_friction+max(0, immp_zFriction))), 2, 1), 0))" computationType="0" computationVariable="immp_foreign"/>
		<Computation computationExpression="select(step(abs(immp_drawnPenalty/(1e-09+23017.203213648896*immp_penaltyScale)-1)-1e-6), (1e-09+23017.203213648896*immp_penaltyScale), immp_drawnPenalty)" computationType="0" computationVariable="immp_drawnPenalty"/>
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
		<Computation computationExpression="4516231303680+select(immp_fault-13, 1, 16)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="abs(f31/349525.3333333333-1)/66" computationType="2" computationVariable="immp_reply"/>
		<Computation computationExpression="select(step(1e-7-immp_reply), immp_fault, 10)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_kT" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="4516231303680+2" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="select(immp_fault, x, x+f31/1048576.0)" computationType="1" computationVariable="immp_x1"/>
		<Computation computationExpression="select(immp_fault, 0, energy31)" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="floor(immp_reply/4)-1" computationType="0" computationVariable="immp_culprit"/>
		<Computation computationExpression="select(immp_reply, 5-1+immp_reply-4*(immp_culprit+1), immp_fault)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_x1" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_penaltyScale" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="4516231303680+1" computationType="0" computationVariable="immp_request"/>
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
		<Computation computationExpression="4516231303680+3" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="select(immp_fault, immp_fault, 8*energy31)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_x1+0.02*select(step(1e30-abs(immp_v0)), immp_v0/(abs(immp_v0)+2.0), 2)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_friction" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="4516231303680+select(immp_fresh, 5, 4)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="gaussian+uniform" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="4516231303680+select(immp_foreign, select(immp_foreign-1, 15, 6), 5)" computationType="0" computationVariable="immp_request"/>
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
		<Computation computationExpression="4516231303680+select(immp_fixCenter, 13, 7)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="immp_x0+f31/1048576.0" computationType="1" computationVariable="immp_x1"/>
		<Computation computationExpression="max(0, -energy31)" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="immp_iterations+max(0, energy31)" computationType="0" computationVariable="immp_iterations"/>
		<Computation computationExpression="immp_x1" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_penaltyScale" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="4516231303680+1" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="f" computationType="1" computationVariable="immp_force"/>
		<Computation computationExpression="energy" computationType="0" computationVariable="immp_potential"/>
		<Computation computationExpression="immp_leaps+1" computationType="0" computationVariable="immp_leaps"/>
		<Computation computationExpression="immp_evaluations+1" computationType="0" computationVariable="immp_evaluations"/>
		<Computation computationExpression="immp_x1+0.02*select(step(1e30-abs(immp_force)), immp_force/(abs(immp_force)+2000.0), 2)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="4516231303680+9" computationType="0" computationVariable="immp_request"/>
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
		<Computation computationExpression="4516231303680+10" computationType="0" computationVariable="immp_request"/>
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
		<Computation computationExpression="4516231303680+11" computationType="0" computationVariable="immp_request"/>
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
