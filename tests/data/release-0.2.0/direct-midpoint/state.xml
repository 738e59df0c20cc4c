<?xml version="1.0" ?>
<State openmmVersion="8.6.1" stepCount="50" time=".8" type="State" version="1">
	<PeriodicBoxVectors>
		<A x="2" y="0" z="0"/>
		<B x="0" y="2" z="0"/>
		<C x="0" y="0" z="2"/>
	</PeriodicBoxVectors>
	<Parameters immp_helper_force_is_missing__remove_or_copy_forces_first__then_create_the_IMMPIntegrator="0" immp_number="0" immp_request="0"/>
	<Energies KineticEnergy="6.976468720149946" PotentialEnergy="1.3164005973787172"/>
	<Positions>
		<Position x=".16840310226413996" y="-.095628856631583" z=".286701243861437"/>
		<Position x=".059665507923329475" y=".0103895172361805" z=".31224023325824163"/>
		<Position x=".04513805374963662" y=".10167546101343375" z=".189066252467135"/>
		<Position x="-.06981013401992774" y=".20370237248703363" z=".1987318338594962"/>
		<Position x="-.08399061339297965" y=".28865802664839924" z=".07107036421910293"/>
	</Positions>
	<Velocities>
		<Velocity x="-.1491167632481218" y="-.14110353645609724" z="-.26293807891577387"/>
		<Velocity x=".2694863658851076" y=".22538832806695544" z="-.0020418613928541926"/>
		<Velocity x="-.17730373691148055" y="-.0135251794855768" z="-.1264084051713592"/>
		<Velocity x=".322620853642443" y=".5031501738704486" z=".36509179283259263"/>
		<Velocity x="-.28464186126795016" y="-.020090579426972045" z=".08434158544098574"/>
	</Velocities>
	<IntegratorParameters version="1">
		<GlobalVariables immp_coarse="0" immp_count0="50" immp_count1="0" immp_count2="0" immp_count3="0" immp_count4="0" immp_culprit="0" immp_deformed="1" immp_deltaH="-.009259520724891113" immp_drawnKT="2.494338785445972" immp_drawnPenalty="5.101301730663094" immp_evaluations="0" immp_fault="0" immp_fixCenter="0" immp_fixman="-.5259933991010813" immp_foreign="0" immp_fresh="0" immp_friction="5" immp_innerChange="0" immp_iterations="321" immp_kT="2.494338785445972" immp_keptAcrossChange="0" immp_keptUniform="-.46703939978033304" immp_kinetic="6.976468720149946" immp_layout="2" immp_leaps="0" immp_massSquares="3127.1179110000003" immp_moved="1" immp_notFinite="0" immp_outcome="0" immp_penaltyScale="1" immp_phase="0" immp_potential="0" immp_potential0="0" immp_reply="0" immp_rounding=".22862461075098614" immp_seed=".07504582221257097" immp_stale="1" immp_started="1" immp_stepsLeft="0" immp_task="0" immp_velocityFactor="0" immp_velocityNorm="0" immp_velocityRest="45.20114861853027" immp_velocitySet="1" immp_version="2" immp_volatile="0" immp_zFriction="2"/>
		<PerDofVariables>
			<immp_x0>
				<Value x=".16840310226413996" y="-.095628856631583" z=".286701243861437"/>
				<Value x=".059665507923329475" y=".0103895172361805" z=".31224023325824163"/>
				<Value x=".04513805374963662" y=".10167546101343375" z=".189066252467135"/>
				<Value x="-.06981013401992774" y=".20370237248703363" z=".1987318338594962"/>
				<Value x="-.08399061339297965" y=".28865802664839924" z=".07107036421910293"/>
			</immp_x0>
			<immp_v0>
				<Value x="-.1491167632481218" y="-.14110353645609724" z="-.26293807891577387"/>
				<Value x=".2694863658851076" y=".22538832806695544" z="-.0020418613928541926"/>
				<Value x="-.17730373691148055" y="-.0135251794855768" z="-.1264084051713592"/>
				<Value x=".322620853642443" y=".5031501738704486" z=".36509179283259263"/>
				<Value x="-.28464186126795016" y="-.020090579426972045" z=".08434158544098574"/>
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
