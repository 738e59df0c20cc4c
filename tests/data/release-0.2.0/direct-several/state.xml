<?xml version="1.0" ?>
<State openmmVersion="8.6.1" stepCount="50" time=".8" type="State" version="1">
	<PeriodicBoxVectors>
		<A x="2" y="0" z="0"/>
		<B x="0" y="2" z="0"/>
		<C x="0" y="0" z="2"/>
	</PeriodicBoxVectors>
	<Parameters immp_helper_force_is_missing__remove_or_copy_forces_first__then_create_the_IMMPIntegrator="0" immp_number="0" immp_request="0"/>
	<Energies KineticEnergy="15.088242137328315" PotentialEnergy=".21665386983135104"/>
	<Positions>
		<Position x=".241502020273037" y="-.06819231690821376" z=".01896335223639513"/>
		<Position x=".14572256167887415" y="-.019513269711778455" z=".12929306571030358"/>
		<Position x=".06213816293766363" y=".10352539636507962" z=".08940403291514926"/>
		<Position x="-.036215684707529866" y=".15098837475689436" z=".19798481544772412"/>
		<Position x="-.10819191383934826" y=".28375009971840326" z=".1678228058124903"/>
	</Positions>
	<Velocities>
		<Velocity x="-.13182707226379095" y="-.36584632628008446" z=".27874794574214407"/>
		<Velocity x="-.08179314114825988" y="-.06322309936323606" z=".18866171965410028"/>
		<Velocity x=".5872324024998998" y=".4420856114220329" z=".34540685699051965"/>
		<Velocity x=".28258118302299523" y=".12083693739021606" z=".20987457947200294"/>
		<Velocity x=".18472358108405582" y=".14819106737672358" z=".5637967083479057"/>
	</Velocities>
	<IntegratorParameters version="1">
		<GlobalVariables immp_coarse="0" immp_count0="12" immp_count1="0" immp_count2="0" immp_count3="0" immp_count4="0" immp_culprit="0" immp_deformed="1" immp_deltaH=".0020850269468759564" immp_drawnKT="2.494338785445972" immp_drawnPenalty="5.101301730663094" immp_evaluations="0" immp_fault="0" immp_fixCenter="0" immp_fixman="-.48812841171854016" immp_foreign="0" immp_fresh="0" immp_friction="5" immp_innerChange="0" immp_iterations="280" immp_kT="2.494338785445972" immp_keptAcrossChange="0" immp_keptUniform=".9610759569137627" immp_kinetic="15.088242137328315" immp_layout="2" immp_leaps="0" immp_massSquares="3127.1179110000003" immp_moved="1" immp_notFinite="0" immp_outcome="0" immp_penaltyScale="1" immp_phase="2" immp_potential="0" immp_potential0="0" immp_reply="0" immp_rounding=".22862461075098614" immp_seed=".07504582221257097" immp_stale="1" immp_started="1" immp_stepsLeft="0" immp_task="0" immp_velocityFactor="0" immp_velocityNorm="0" immp_velocityRest="45.20114861853027" immp_velocitySet="1" immp_version="2" immp_volatile="0" immp_zFriction="-1"/>
		<PerDofVariables>
			<immp_x0>
				<Value x=".241502020273037" y="-.06819231690821376" z=".01896335223639513"/>
				<Value x=".14572256167887415" y="-.019513269711778455" z=".12929306571030358"/>
				<Value x=".06213816293766363" y=".10352539636507962" z=".08940403291514926"/>
				<Value x="-.036215684707529866" y=".15098837475689436" z=".19798481544772412"/>
				<Value x="-.10819191383934826" y=".28375009971840326" z=".1678228058124903"/>
			</immp_x0>
			<immp_v0>
				<Value x="-.13182707226379095" y="-.36584632628008446" z=".27874794574214407"/>
				<Value x="-.08179314114825988" y="-.06322309936323606" z=".18866171965410028"/>
				<Value x=".5872324024998998" y=".4420856114220329" z=".34540685699051965"/>
				<Value x=".28258118302299523" y=".12083693739021606" z=".20987457947200294"/>
				<Value x=".18472358108405582" y=".14819106737672358" z=".5637967083479057"/>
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
