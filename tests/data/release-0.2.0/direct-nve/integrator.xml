<?xml version="1.0" ?>
<Integrator constraintTolerance="1e-05" integrationForceGroups="2147483647" kineticEnergyExpression="(1)*select(delta(v-immp_v0)+delta(immp_version-1), immp_kinetic*0.06666666666666667, m*v*v/2)" randomSeed="7" stepSize=".005" type="CustomIntegrator" version="3">
	<GlobalVariables>
		<Variable name="immp_version" value="2"/>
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
		<Variable name="immp_moved" value="1"/>
		<Variable name="immp_stale" value="1"/>
		<Variable name="immp_fault" value="0"/>
		<Variable name="immp_culprit" value="0"/>
		<Variable name="immp_foreign" value="0"/>
		<Variable name="immp_potential0" value="0"/>
		<Variable name="immp_potential" value="0"/>
		<Variable name="immp_innerChange" value="0"/>
		<Variable name="immp_deltaH" value="-.00012325326889217614"/>
		<Variable name="immp_outcome" value="0"/>
		<Variable name="immp_kinetic" value="13.94155051693406"/>
		<Variable name="immp_fixman" value="-.48575124975913736"/>
		<Variable name="immp_count0" value="50"/>
		<Variable name="immp_count1" value="0"/>
		<Variable name="immp_count2" value="0"/>
		<Variable name="immp_count3" value="0"/>
		<Variable name="immp_count4" value="0"/>
		<Variable name="immp_iterations" value="267"/>
		<Variable name="immp_reply" value="0"/>
		<Variable name="immp_task" value="0"/>
		<Variable name="immp_started" value="1"/>
		<Variable name="immp_keptUniform" value="-.46703939978033304"/>
		<Variable name="immp_drawnKT" value="2.494338785445972"/>
		<Variable name="immp_drawnPenalty" value="5.101301730663094"/>
		<Variable name="immp_keptAcrossChange" value="0"/>
		<Variable name="immp_evaluations" value="0"/>
		<Variable name="immp_seed" value=".07504582221257097"/>
		<Variable name="immp_velocitySet" value="1"/>
		<Variable name="immp_velocityFactor" value="0"/>
		<Variable name="immp_velocityNorm" value="0"/>
		<Variable name="immp_velocityRest" value="45.20114861853027"/>
		<Variable name="immp_deformed" value="1"/>
		<Variable name="immp_rounding" value=".22862461075098614"/>
		<Variable name="immp_notFinite" value="0"/>
		<Variable name="immp_massSquares" value="3127.1179110000003"/>
		<Variable name="immp_coarse" value="0"/>
		<Variable name="immp_layout" value="2"/>
	</GlobalVariables>
	<PerDofVariables>
		<immp_x0>
			<Value x=".133600059509418" y="-.11566042727820193" z="-.20791390225508458"/>
			<Value x=".07966808297378078" y="-.03169656379475309" z="-.09062190962176975"/>
			<Value x="-.03197322456680877" y=".06733192471475503" z="-.1286426528305767"/>
			<Value x="-.09717684070786002" y=".1392427394866277" z="-.00908796592548086"/>
			<Value x="-.19321539177886426" y=".2524535963519756" z="-.050025706410196484"/>
		</immp_x0>
		<immp_v0>
			<Value x="-.2444993907516531" y=".3502267492609958" z="-.7124271710305626"/>
			<Value x="-.39336828721542566" y="-.07775940132517033" z="-.4745031980199207"/>
			<Value x=".012130403032408033" y=".4004018216638403" z="-.4197652046102382"/>
			<Value x="-.1366817305895188" y=".051473559697042544" z="-.2910489930127237"/>
			<Value x=".3143767983120124" y=".515617958109857" z="-.0656536150462862"/>
		</immp_v0>
		<immp_force>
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
		</immp_x1>
		<immp_shapeWeight>
			<Value x=".5368945935550566" y="-.01955298333268815" z=".8216831501152915"/>
			<Value x=".5160644896147031" y="-.42311749320249725" z=".5428555545814941"/>
			<Value x="1.7151644175918006" y="1.0596328430878559" z="-.5224747361349831"/>
			<Value x="-.8542570985843891" y="-.5107225825787385" z=".22258647901925308"/>
			<Value x="-1.913866402177171" y="-.106239783973932" z="-1.0646504475810556"/>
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
		<Computation computationExpression="select(step(abs(immp_drawnPenalty/(1e-09+5.101301729663094*immp_penaltyScale)-1)-1e-6), 2*uniform-1, immp_keptUniform)" computationType="0" computationVariable="immp_keptUniform"/>
		<Computation computationExpression="max(immp_foreign, select(step(abs(immp_drawnPenalty/(1e-09+5.101301729663094*immp_penaltyScale)-1)-1e-6), select(immp_started*(1-delta(immp_friction+max(0, immp_zFriction))), 2, 1), 0))" computationType="0" computationVariable="immp_foreign"/>
		<Computation computationExpression="select(step(abs(immp_drawnPenalty/(1e-09+5.101301729663094*immp_penaltyScale)-1)-1e-6), (1e-09+5.101301729663094*immp_penaltyScale), immp_drawnPenalty)" computationType="0" computationVariable="immp_drawnPenalty"/>
		<Computation computationExpression="immp_started*(delta(immp_task-1)) = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="m*m" computationType="2" computationVariable="immp_massSquares"/>
		<Computation computationExpression="select(step(1e-5-abs(immp_massSquares/3127.117911-1)), immp_fault, 9)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="v" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_task = 1" computationType="6" computationVariable=""/>
		<Computation computationExpression="(1)*abs(x-immp_x0)/(abs(x)+abs(immp_x0)+1e-30)" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="immp_moved != 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_shapeWeight*(x-immp_x0)" computationType="2" computationVariable="immp_deformed"/>
		<Computation computationExpression="(1-delta(x-immp_x0))*immp_shapeWeight^2*(x^2+immp_x0^2)" computationType="2" computationVariable="immp_rounding"/>
		<Computation computationExpression="1-step(1e-12*immp_rounding-immp_deformed^2)+(1-immp_fresh)*(1-delta(immp_friction+max(0, immp_zFriction)))*step(8.526512829121202e-10-immp_moved)" computationType="0" computationVariable="immp_deformed"/>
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
		<Computation computationExpression="1-step(1e-12*immp_rounding-immp_deformed^2)+(1-immp_fresh)*(1-delta(immp_friction+max(0, immp_zFriction)))*step(8.526512829121202e-10-immp_moved)" computationType="0" computationVariable="immp_deformed"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_moved"/>
		<Computation computationExpression="select(immp_deformed, 2*uniform-1, immp_keptUniform)" computationType="0" computationVariable="immp_keptUniform"/>
		<Computation computationExpression="max(immp_foreign, select(immp_deformed, select(immp_started*(1-delta(immp_friction+max(0, immp_zFriction))), 2, 1), 0))" computationType="0" computationVariable="immp_foreign"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="(immp_moved+1-immp_fresh)*(delta(immp_task-0)) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_helper_force_is_missing__remove_or_copy_forces_first__then_create_the_IMMPIntegrator"/>
		<Computation computationExpression="immp_penaltyScale" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="1245558168688+select(immp_fault-13, 1, 16)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="abs(f31/349525.3333333333-1)/15" computationType="2" computationVariable="immp_reply"/>
		<Computation computationExpression="select(step(1e-7-immp_reply), immp_fault, 10)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_kT" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="1245558168688+2" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="select(immp_fault, x, x+f31/1048576.0)" computationType="1" computationVariable="immp_x1"/>
		<Computation computationExpression="select(immp_fault, 0, energy31)" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="floor(immp_reply/4)-1" computationType="0" computationVariable="immp_culprit"/>
		<Computation computationExpression="select(immp_reply, 5-1+immp_reply-4*(immp_culprit+1), immp_fault)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_x1" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_penaltyScale" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="1245558168688+1" computationType="0" computationVariable="immp_request"/>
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
		<Computation computationExpression="1245558168688+3" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="select(immp_fault, immp_fault, 8*energy31)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_x1+0.02*select(step(1e30-abs(immp_v0)), immp_v0/(abs(immp_v0)+2.0), 2)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_friction" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="1245558168688+select(immp_fresh, 5, 4)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="gaussian+uniform" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="1245558168688+select(immp_foreign, select(immp_foreign-1, 15, 6), 5)" computationType="0" computationVariable="immp_request"/>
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
		<Computation computationExpression="1245558168688+select(immp_fixCenter, 13, 7)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="immp_x0+f31/1048576.0" computationType="1" computationVariable="immp_x1"/>
		<Computation computationExpression="max(0, -energy31)" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="immp_iterations+max(0, energy31)" computationType="0" computationVariable="immp_iterations"/>
		<Computation computationExpression="immp_x1" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_penaltyScale" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="1245558168688+1" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="f" computationType="1" computationVariable="immp_force"/>
		<Computation computationExpression="energy" computationType="0" computationVariable="immp_potential"/>
		<Computation computationExpression="immp_leaps+1" computationType="0" computationVariable="immp_leaps"/>
		<Computation computationExpression="immp_evaluations+1" computationType="0" computationVariable="immp_evaluations"/>
		<Computation computationExpression="immp_x1+0.02*select(step(1e30-abs(immp_force)), immp_force/(abs(immp_force)+2000.0), 2)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="1245558168688+9" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_innerChange"/>
		<Computation computationExpression="immp_potential-immp_potential0+immp_innerChange" computationType="0" computationVariable="immp_deltaH"/>
		<Computation computationExpression="select(immp_outcome, immp_outcome, 3*(1-step(1e30-abs(immp_deltaH))))" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="select(immp_outcome, immp_outcome, 4*(1-1))" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="immp_outcome = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_x1" computationType="1" computationVariable="immp_x0"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_stale"/>
		<Computation computationExpression="immp_potential" computationType="0" computationVariable="immp_potential0"/>
		<Computation computationExpression="immp_count0+1" computationType="0" computationVariable="immp_count0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_outcome &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="1245558168688+10" computationType="0" computationVariable="immp_request"/>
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
		<Computation computationExpression="(1-immp_fresh)*(delta(immp_task-0))*immp_outcome*delta(immp_fault)*(1-delta(immp_friction+max(0, immp_zFriction))) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_x0*(1+5.684341886080802e-14)" computationType="1" computationVariable="immp_x0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="(immp_volatile+1-immp_fresh)*(delta(immp_task-0)) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_x0+sqrt(-delta(immp_fault-13))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_fresh = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="1245558168688+11" computationType="0" computationVariable="immp_request"/>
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
