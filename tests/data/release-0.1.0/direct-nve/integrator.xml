<?xml version="1.0" ?>
<Integrator constraintTolerance="1e-05" integrationForceGroups="2147483647" kineticEnergyExpression="(1)*select(v-immp_v0, m*v*v/2, immp_kinetic*0.06666666666666667)" randomSeed="7" stepSize=".005" type="CustomIntegrator" version="3">
	<GlobalVariables>
		<Variable name="immp_version" value="1"/>
		<Variable name="immp_kT" value="2.494338785445972"/>
		<Variable name="immp_friction" value="0"/>
		<Variable name="immp_zFriction" value="-1"/>
		<Variable name="immp_penaltyScale" value="1"/>
		<Variable name="immp_fixCenter" value="0"/>
		<Variable name="immp_volatile" value="0"/>
		<Variable name="immp_stepsLeft" value="0"/>
		<Variable name="immp_fresh" value="0"/>
		<Variable name="immp_phase" value="0"/>
		<Variable name="immp_leaps" value="0"/>
		<Variable name="immp_moved" value="0"/>
		<Variable name="immp_stale" value="0"/>
		<Variable name="immp_fault" value="0"/>
		<Variable name="immp_culprit" value="-1"/>
		<Variable name="immp_foreign" value="0"/>
		<Variable name="immp_potential0" value="2.7321258149577714"/>
		<Variable name="immp_potential" value="2.7321258149577714"/>
		<Variable name="immp_innerChange" value="-.08030902890179448"/>
		<Variable name="immp_deltaH" value="-.00011919770772639282"/>
		<Variable name="immp_outcome" value="0"/>
		<Variable name="immp_kinetic" value="16.27421851983782"/>
		<Variable name="immp_fixman" value="-.4711445228956422"/>
		<Variable name="immp_count0" value="50"/>
		<Variable name="immp_count1" value="0"/>
		<Variable name="immp_count2" value="0"/>
		<Variable name="immp_count3" value="0"/>
		<Variable name="immp_count4" value="0"/>
		<Variable name="immp_iterations" value="260"/>
		<Variable name="immp_reply" value="5242880"/>
		<Variable name="immp_coarse" value="0"/>
	</GlobalVariables>
	<PerDofVariables>
		<immp_x0>
			<Value x=".13601464001499802" y="-.11119775661956155" z="-.2082703648921733"/>
			<Value x=".0803441111562766" y="-.028732631007690645" z="-.09072762681614263"/>
			<Value x="-.041927886936123544" y=".05742491972583466" z="-.12736688082182926"/>
			<Value x="-.09768970113751906" y=".13769871980327614" z="-.008359582314150628"/>
			<Value x="-.18649493437402437" y=".25590901268192295" z="-.05144040411869808"/>
		</immp_x0>
		<immp_v0>
			<Value x="-.1754584563039957" y=".33292997164466465" z="-.7588308303844784"/>
			<Value x="-.3175106043013325" y="-.10825629865839505" z="-.5165839382300065"/>
			<Value x="-.07168717126981033" y=".3143513093582127" z="-.3431766387150912"/>
			<Value x="-.23137526264910244" y=".09642889427470791" z="-.2710049080158623"/>
			<Value x=".3411070358423852" y=".5997070228484054" z="-.07014451180370315"/>
		</immp_v0>
		<immp_force>
			<Value x="5.75033687243617" y="5.212348650928265" z="3.5250196363929414"/>
			<Value x="-77.89696196119452" y="-108.96814370956905" z="-20.755474244342814"/>
			<Value x="111.13561408042756" y="62.180851146293776" z="67.91004946023776"/>
			<Value x="61.573072036221966" y="102.82198458613207" z="-101.82985327712923"/>
			<Value x="-100.56206102789118" y="-61.24704067378507" z="51.150258424841326"/>
		</immp_force>
		<immp_x1>
			<Value x=".13601464001499802" y="-.11119775661956155" z="-.2082703648921733"/>
			<Value x=".0803441111562766" y="-.028732631007690645" z="-.09072762681614263"/>
			<Value x="-.041927886936123544" y=".05742491972583466" z="-.12736688082182926"/>
			<Value x="-.09768970113751906" y=".13769871980327614" z="-.008359582314150628"/>
			<Value x="-.18649493437402437" y=".25590901268192295" z="-.05144040411869808"/>
		</immp_x1>
	</PerDofVariables>
	<Computations>
		<Computation computationExpression="immp_fresh = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="f31" computationType="2" computationVariable="immp_reply"/>
		<Computation computationExpression="max(max(immp_stale, delta(immp_reply)), immp_volatile)" computationType="0" computationVariable="immp_stale"/>
		<Computation computationExpression="(1)*(1-delta(v-immp_v0))" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="immp_moved &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="(1)*m*immp_v0*immp_v0" computationType="2" computationVariable="immp_potential"/>
		<Computation computationExpression="(1)*m*v*immp_v0" computationType="2" computationVariable="immp_innerChange"/>
		<Computation computationExpression="select(immp_potential, immp_innerChange/immp_potential, 0)" computationType="0" computationVariable="immp_innerChange"/>
		<Computation computationExpression="(1)*m*(v-immp_innerChange*immp_v0)^2" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="select(immp_innerChange, 1-step(1e-11*immp_innerChange^2*immp_potential-immp_moved), 1)" computationType="0" computationVariable="immp_moved"/>
		<Computation computationExpression="select(immp_moved, immp_kinetic, immp_kinetic*immp_innerChange^2)" computationType="0" computationVariable="immp_kinetic"/>
		<Computation computationExpression="select(immp_moved+(1), v, immp_innerChange*immp_v0)" computationType="1" computationVariable="v"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="min(1, immp_foreign+immp_moved)" computationType="0" computationVariable="immp_foreign"/>
		<Computation computationExpression="v" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="m*m" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="select(step(1e-5-abs(immp_moved/3127.117911-1)), immp_fault, 9)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="(immp_volatile+1-immp_fresh)*(immp_fault-12) != 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="" computationType="5" computationVariable=""/>
		<Computation computationExpression="1-delta(x-immp_x0)" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="immp_moved+1-immp_fresh &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_penaltyScale" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="17339691591584+1" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="abs(f31/349525.3333333333-1)/15" computationType="2" computationVariable="immp_reply"/>
		<Computation computationExpression="step(immp_reply-1e-13)" computationType="0" computationVariable="immp_coarse"/>
		<Computation computationExpression="select(step(1e-7-immp_reply), immp_fault, 10)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_kT" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="17339691591584+2" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="select(immp_fault, x, x+f31/1048576.0)" computationType="1" computationVariable="immp_x1"/>
		<Computation computationExpression="select(immp_fault, 0, energy31)" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="floor(immp_reply/4)-1" computationType="0" computationVariable="immp_culprit"/>
		<Computation computationExpression="select(immp_reply, 5-1+immp_reply-4*(immp_culprit+1), immp_fault)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_x1" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_coarse = 1" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_penaltyScale" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="17339691591584+1" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="1-delta(x-immp_x0)" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="x" computationType="1" computationVariable="immp_x0"/>
		<Computation computationExpression="immp_stale+immp_moved &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="f" computationType="1" computationVariable="immp_force"/>
		<Computation computationExpression="energy" computationType="0" computationVariable="immp_potential0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_stale+immp_moved = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_force" computationType="1" computationVariable="immp_force"/>
		<Computation computationExpression="immp_potential0" computationType="0" computationVariable="immp_potential0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_stale"/>
		<Computation computationExpression="1-step(1e30-abs(immp_force+immp_v0))" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="select(immp_fault, immp_fault, select(immp_moved+1-step(1e30-abs(immp_potential0)), 8, 0))" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_x1+0.02*select(step(1e30-abs(immp_force)), immp_force/(abs(immp_force)+2000.0), 2)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="dt" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="17339691591584+3" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="select(immp_fault, immp_fault, 8*energy31)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_x1+0.02*select(step(1e30-abs(immp_v0)), immp_v0/(abs(immp_v0)+2.0), 2)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_friction" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="17339691591584+select(immp_fresh, 5, 4)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="immp_foreign+(1-immp_fresh)*(1-step(0.001*select(immp_coarse, 30, 1)*immp_kinetic-abs(immp_reply-immp_kinetic))) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="gaussian+uniform" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="17339691591584+6" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(immp_fault, immp_foreign, 0)" computationType="0" computationVariable="immp_foreign"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_fault = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="gaussian+uniform" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="17339691591584+select(immp_fixCenter, 13, 7)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="immp_x0+f31/1048576.0" computationType="1" computationVariable="immp_x1"/>
		<Computation computationExpression="max(0, -energy31)" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="immp_iterations+max(0, energy31)" computationType="0" computationVariable="immp_iterations"/>
		<Computation computationExpression="immp_x1" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_coarse = 1" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_penaltyScale" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="17339691591584+1" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="f" computationType="1" computationVariable="immp_force"/>
		<Computation computationExpression="energy" computationType="0" computationVariable="immp_potential"/>
		<Computation computationExpression="immp_x1+0.02*select(step(1e30-abs(immp_force)), immp_force/(abs(immp_force)+2000.0), 2)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="17339691591584+9" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_innerChange"/>
		<Computation computationExpression="immp_potential-immp_potential0+immp_innerChange" computationType="0" computationVariable="immp_deltaH"/>
		<Computation computationExpression="select(immp_outcome, immp_outcome, 3*(1-step(1e30-abs(immp_deltaH))))" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="immp_outcome = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_x1" computationType="1" computationVariable="immp_x0"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_stale"/>
		<Computation computationExpression="immp_potential" computationType="0" computationVariable="immp_potential0"/>
		<Computation computationExpression="immp_count0+1" computationType="0" computationVariable="immp_count0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_outcome &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="17339691591584+10" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="1+energy31" computationType="0" computationVariable="immp_stale"/>
		<Computation computationExpression="immp_count1+delta(immp_outcome-1)" computationType="0" computationVariable="immp_count1"/>
		<Computation computationExpression="immp_count2+delta(immp_outcome-2)" computationType="0" computationVariable="immp_count2"/>
		<Computation computationExpression="immp_count3+delta(immp_outcome-3)" computationType="0" computationVariable="immp_count3"/>
		<Computation computationExpression="immp_count4+delta(immp_outcome-4)" computationType="0" computationVariable="immp_count4"/>
		<Computation computationExpression="-immp_v0" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="immp_outcome" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="max(0, immp_stepsLeft-1)" computationType="0" computationVariable="immp_stepsLeft"/>
		<Computation computationExpression="min(1, immp_stepsLeft)" computationType="0" computationVariable="immp_fresh"/>
		<Computation computationExpression="immp_volatile+1-immp_fresh &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_x0" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_fresh = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="17339691591584+11" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="select(step(immp_fault-5)*step(11-immp_fault), -1, energy31)" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="select(step(immp_reply), immp_reply, immp_kinetic)" computationType="0" computationVariable="immp_kinetic"/>
		<Computation computationExpression="select(step(immp_reply), f31/65536.0, immp_v0)" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="f31" computationType="2" computationVariable="immp_reply"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_fixman"/>
		<Computation computationExpression="immp_v0" computationType="1" computationVariable="v"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
	</Computations>
	<Functions/>
</Integrator>
