<?xml version="1.0" ?>
<State openmmVersion="8.6.1" stepCount="50" time=".8" type="State" version="1">
	<PeriodicBoxVectors>
		<A x="2" y="0" z="0"/>
		<B x="0" y="2" z="0"/>
		<C x="0" y="0" z="2"/>
	</PeriodicBoxVectors>
	<Parameters immp_helper_force_is_missing__remove_or_copy_forces_first__then_create_the_IMMPIntegrator="0" immp_number="0" immp_request="0"/>
	<Energies KineticEnergy="17.3324195569517" PotentialEnergy="9.009626455038847"/>
	<Positions>
		<Position x=".014232546666384132" y="-.1430836784405711" z=".05599135244558576"/>
		<Position x="-.021809730786547" y=".004258228661464572" z=".02939592712183103"/>
		<Position x="-.07076838072929441" y=".08185272589318127" z=".15308159563861126"/>
		<Position x="-.09866587510377321" y=".2288357571869679" z=".11656148721764233"/>
		<Position x="-.21584382334105254" y=".28629504987023413" z=".1983157417305617"/>
	</Positions>
	<Velocities>
		<Velocity x=".5689947239658757" y=".3574521136341118" z=".13750922530385176"/>
		<Velocity x="-.3340629057485618" y=".058402281776347625" z="-.29543436398432243"/>
		<Velocity x=".20986944436013644" y=".29909958132783887" z="-.23113097561965695"/>
		<Velocity x=".23168224382620392" y=".2241740922129869" z="-.5493473901961856"/>
		<Velocity x=".2875896638596039" y=".15991003796031206" z="-.4240489095959796"/>
	</Velocities>
	<IntegratorParameters version="1">
		<GlobalVariables immp_coarse="0" immp_count0="50" immp_count1="0" immp_count2="0" immp_count3="0" immp_count4="0" immp_culprit="0" immp_deformed="1" immp_deltaH="-.024057591604257134" immp_drawnKT="2.494338785445972" immp_drawnPenalty="5.101301730663094" immp_evaluations="0" immp_fault="0" immp_fixCenter="0" immp_fixman="-.4208639178066807" immp_foreign="0" immp_fresh="0" immp_friction="5" immp_innerChange="0" immp_iterations="306" immp_kT="2.494338785445972" immp_keptAcrossChange="0" immp_keptUniform="-.9248349046646605" immp_kinetic="17.3324195569517" immp_layout="2" immp_leaps="0" immp_massSquares="3127.1179110000003" immp_moved="1" immp_notFinite="0" immp_outcome="0" immp_penaltyScale="1" immp_phase="0" immp_potential="0" immp_potential0="0" immp_reply="0" immp_rounding=".22862461075098614" immp_seed=".07504582221257097" immp_stale="1" immp_started="1" immp_stepsLeft="0" immp_task="0" immp_velocityFactor="0" immp_velocityNorm="0" immp_velocityRest="45.20114861853027" immp_velocitySet="1" immp_version="2" immp_volatile="0" immp_zFriction="-1"/>
		<PerDofVariables>
			<immp_x0>
				<Value x=".014232546666384132" y="-.1430836784405711" z=".05599135244558576"/>
				<Value x="-.021809730786547" y=".004258228661464572" z=".02939592712183103"/>
				<Value x="-.07076838072929441" y=".08185272589318127" z=".15308159563861126"/>
				<Value x="-.09866587510377321" y=".2288357571869679" z=".11656148721764233"/>
				<Value x="-.21584382334105254" y=".28629504987023413" z=".1983157417305617"/>
			</immp_x0>
			<immp_v0>
				<Value x=".5689947239658757" y=".3574521136341118" z=".13750922530385176"/>
				<Value x="-.3340629057485618" y=".058402281776347625" z="-.29543436398432243"/>
				<Value x=".20986944436013644" y=".29909958132783887" z="-.23113097561965695"/>
				<Value x=".23168224382620392" y=".2241740922129869" z="-.5493473901961856"/>
				<Value x=".2875896638596039" y=".15991003796031206" z="-.4240489095959796"/>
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
