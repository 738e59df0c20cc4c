<?xml version="1.0" ?>
<State openmmVersion="8.6.1" stepCount="50" time=".25" type="State" version="1">
	<PeriodicBoxVectors>
		<A x="2" y="0" z="0"/>
		<B x="0" y="2" z="0"/>
		<C x="0" y="0" z="2"/>
	</PeriodicBoxVectors>
	<Parameters immp_helper_force_is_missing__remove_or_copy_forces_first__then_create_the_IMMPIntegrator="0" immp_number="0" immp_request="0"/>
	<Energies KineticEnergy="13.941550516934061" PotentialEnergy=".7457844856669451"/>
	<Positions>
		<Position x=".133600059509418" y="-.11566042727820193" z="-.20791390225508458"/>
		<Position x=".07966808297378078" y="-.03169656379475309" z="-.09062190962176975"/>
		<Position x="-.03197322456680877" y=".06733192471475503" z="-.1286426528305767"/>
		<Position x="-.09717684070786002" y=".1392427394866277" z="-.00908796592548086"/>
		<Position x="-.19321539177886426" y=".2524535963519756" z="-.050025706410196484"/>
	</Positions>
	<Velocities>
		<Velocity x="-.2444993907516531" y=".3502267492609958" z="-.7124271710305626"/>
		<Velocity x="-.39336828721542566" y="-.07775940132517033" z="-.4745031980199207"/>
		<Velocity x=".012130403032408033" y=".4004018216638403" z="-.4197652046102382"/>
		<Velocity x="-.1366817305895188" y=".051473559697042544" z="-.2910489930127237"/>
		<Velocity x=".3143767983120124" y=".515617958109857" z="-.0656536150462862"/>
	</Velocities>
	<IntegratorParameters version="1">
		<GlobalVariables immp_coarse="0" immp_count0="50" immp_count1="0" immp_count2="0" immp_count3="0" immp_count4="0" immp_culprit="0" immp_deformed="1" immp_deltaH="-.00012325326889217614" immp_drawnKT="2.494338785445972" immp_drawnPenalty="5.101301730663094" immp_evaluations="0" immp_fault="0" immp_fixCenter="0" immp_fixman="-.48575124975913736" immp_foreign="0" immp_fresh="0" immp_friction="0" immp_innerChange="0" immp_iterations="267" immp_kT="2.494338785445972" immp_keptAcrossChange="0" immp_keptUniform="-.46703939978033304" immp_kinetic="13.94155051693406" immp_layout="2" immp_leaps="0" immp_massSquares="3127.1179110000003" immp_moved="1" immp_notFinite="0" immp_outcome="0" immp_penaltyScale="1" immp_phase="0" immp_potential="0" immp_potential0="0" immp_reply="0" immp_rounding=".22862461075098614" immp_seed=".07504582221257097" immp_stale="1" immp_started="1" immp_stepsLeft="0" immp_task="0" immp_velocityFactor="0" immp_velocityNorm="0" immp_velocityRest="45.20114861853027" immp_velocitySet="1" immp_version="2" immp_volatile="0" immp_zFriction="-1"/>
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
	</IntegratorParameters>
</State>
