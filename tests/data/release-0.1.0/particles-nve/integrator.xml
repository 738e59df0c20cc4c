<?xml version="1.0" ?>
<Integrator constraintTolerance="1e-05" integrationForceGroups="536870911" kineticEnergyExpression="(step(m-0.0001))*select(v-immp_v0, m*v*v/2, immp_kinetic*0.06666666666666667)" randomSeed="7" stepSize=".005" type="CustomIntegrator" version="3">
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
		<Variable name="immp_potential0" value=".9690233423545975"/>
		<Variable name="immp_potential" value=".9690233423545975"/>
		<Variable name="immp_innerChange" value=".3680638871911128"/>
		<Variable name="immp_deltaH" value="-.0013054517370811869"/>
		<Variable name="immp_outcome" value="0"/>
		<Variable name="immp_kinetic" value="17.845150518250115"/>
		<Variable name="immp_fixman" value="0"/>
		<Variable name="immp_count0" value="50"/>
		<Variable name="immp_count1" value="0"/>
		<Variable name="immp_count2" value="0"/>
		<Variable name="immp_count3" value="0"/>
		<Variable name="immp_count4" value="0"/>
		<Variable name="immp_iterations" value="1620"/>
		<Variable name="immp_epsilon" value="1.1102230246251565e-16"/>
		<Variable name="immp_give" value="1"/>
		<Variable name="immp_thermal" value="2.494338785445972"/>
		<Variable name="immp_stride" value=".23713992523292504"/>
		<Variable name="immp_probe" value="1.139746031080089e-06"/>
		<Variable name="immp_tight" value="3.741508178168958e-17"/>
		<Variable name="immp_exact" value="3.741508178168958e-17"/>
		<Variable name="immp_same" value=".00024943387854459723"/>
		<Variable name="immp_stage" value="0"/>
		<Variable name="immp_passes" value="0"/>
		<Variable name="immp_failed" value="0"/>
		<Variable name="immp_goal" value="3.741508178168958e-17"/>
		<Variable name="immp_secant" value="0"/>
		<Variable name="immp_restoring" value="0"/>
		<Variable name="immp_residual" value="1.2517860433072087e-17"/>
		<Variable name="immp_previous" value="8.475416032407668e-13"/>
		<Variable name="immp_overlap" value="-1.4778305319795164e-17"/>
		<Variable name="immp_slope" value="1.2517860433072087e-17"/>
		<Variable name="immp_curvature" value="2.8134517862481014e-17"/>
		<Variable name="immp_inner0" value="17.477086631059002"/>
		<Variable name="immp_field" value="0"/>
		<Variable name="immp_total" value="17.845150518250115"/>
		<Variable name="immp_rounds" value="1"/>
		<Variable name="immp_momentum0" value="0"/>
		<Variable name="immp_momentum1" value="0"/>
		<Variable name="immp_momentum2" value="0"/>
	</GlobalVariables>
	<PerDofVariables>
		<immp_x0>
			<Value x=".1369253255251726" y="-.11134293716521508" z="-.20648667720101962"/>
			<Value x=".07565081971024909" y="-.032902135192648944" z="-.08897720727100758"/>
			<Value x="-.03754856021342508" y=".062391319946028125" z="-.13165106100796722"/>
			<Value x="-.09308852908710422" y=".14035065594340046" z="-.011012535699927313"/>
			<Value x="-.19140539754816013" y=".25283658305641177" z="-.04838511358226382"/>
			<Value x=".1369253255251726" y="-.11134293716521508" z="-.20648667720101962"/>
			<Value x=".07565081971024909" y="-.032902135192648944" z="-.08897720727100758"/>
			<Value x="-.03754856021342508" y=".062391319946028125" z="-.13165106100796722"/>
			<Value x="-.09308852908710422" y=".14035065594340046" z="-.011012535699927313"/>
			<Value x="-.19140539754816013" y=".25283658305641177" z="-.04838511358226382"/>
		</immp_x0>
		<immp_v0>
			<Value x="-.14631177658522787" y=".2489676405390532" z="-.7500044925545476"/>
			<Value x="-.36368727927421035" y="-.14979060754005374" z="-.597171361057809"/>
			<Value x=".022622391295074488" y=".4373625043468422" z="-.3107703803708055"/>
			<Value x="-.21218778517169096" y=".12870745612807052" z="-.21941322317871284"/>
			<Value x=".24915338832636622" y=".5775404767648005" z="-.08215271654474822"/>
			<Value x="0" y=".42180419506751876" z=".14137603588367753"/>
			<Value x="0" y=".5955549355994445" z="-.03557141965519124"/>
			<Value x="0" y=".12786015984880938" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_v0>
		<immp_force>
			<Value x="15.869492553242257" y="-21.362953254030202" z="26.941841784090904"/>
			<Value x="-38.36393207352981" y="-82.11404599531625" z="-210.09039546092308"/>
			<Value x="122.56780296657743" y="41.20523935857675" z="273.6544672352764"/>
			<Value x="-55.46452148471988" y="108.65592022807981" z="-82.12013590139736"/>
			<Value x="-44.60884196157" y="-46.38416033731011" z="-8.385777657046852"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_force>
		<immp_q>
			<Value x=".1369253255251726" y="-.11134293716521508" z="-.20648667720101962"/>
			<Value x=".07565081971024909" y="-.032902135192648944" z="-.08897720727100758"/>
			<Value x="-.03754856021342508" y=".062391319946028125" z="-.13165106100796722"/>
			<Value x="-.09308852908710422" y=".14035065594340046" z="-.011012535699927313"/>
			<Value x="-.19140539754816013" y=".25283658305641177" z="-.04838511358226382"/>
			<Value x=".1369253255251726" y="-.11134293716521508" z="-.20648667720101962"/>
			<Value x=".07565081971024909" y="-.032902135192648944" z="-.08897720727100758"/>
			<Value x="-.03754856021342508" y=".062391319946028125" z="-.13165106100796722"/>
			<Value x="-.09308852908710422" y=".14035065594340046" z="-.011012535699927313"/>
			<Value x="-.19140539754816013" y=".25283658305641177" z="-.04838511358226382"/>
		</immp_q>
		<immp_p>
			<Value x="17.845150518250115" y="17.845150518250115" z="17.845150518250115"/>
			<Value x="17.845150518250115" y="17.845150518250115" z="17.845150518250115"/>
			<Value x="17.845150518250115" y="17.845150518250115" z="17.845150518250115"/>
			<Value x="17.845150518250115" y="17.845150518250115" z="17.845150518250115"/>
			<Value x="17.845150518250115" y="17.845150518250115" z="17.845150518250115"/>
			<Value x="17.845150518250115" y="17.845150518250115" z="17.845150518250115"/>
			<Value x="17.845150518250115" y="17.845150518250115" z="17.845150518250115"/>
			<Value x="17.845150518250115" y="17.845150518250115" z="17.845150518250115"/>
			<Value x="17.845150518250115" y="17.845150518250115" z="17.845150518250115"/>
			<Value x="17.845150518250115" y="17.845150518250115" z="17.845150518250115"/>
		</immp_p>
		<immp_r>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="6.888153459075341e-10" y="-1.5740198588964915e-09" z="-8.536402140713051e-11"/>
			<Value x="9.673882528371536e-10" y="-2.1240943448574967e-09" z="1.3961291150943467e-10"/>
			<Value x="9.673882528371536e-10" y="-1.6232344079991634e-09" z="0"/>
			<Value x="7.216160767889446e-10" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_r>
		<immp_traits>
			<Value x="0" y="1" z="2"/>
			<Value x="0" y="1" z="2"/>
			<Value x="0" y="1" z="2"/>
			<Value x="0" y="1" z="2"/>
			<Value x="0" y="1" z="2"/>
			<Value x="0" y=".07774228408827435" z=".4064279093138287"/>
			<Value x="0" y=".07674256348092302" z=".4064279093138287"/>
			<Value x="0" y=".07774228408827438" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_traits>
		<immp_eta>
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
		</immp_eta>
		<immp_force0>
			<Value x="35.517990526661926" y="-31.326822268810346" z="44.37969485014951"/>
			<Value x="-50.943449460560785" y="-98.17139851492794" z="-287.07351048369173"/>
			<Value x="147.149112591296" y="46.76603697041277" z="361.3338694847927"/>
			<Value x="-87.38130801097253" y="127.41960621499636" z="-120.23917016263076"/>
			<Value x="-44.34234564642459" y="-44.687422401670844" z="1.5991163113803142"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_force0>
		<immp_kick>
			<Value x=".002638758322787206" y="-.0035522037336265717" z=".004479853971415182"/>
			<Value x="-.0068375155189152725" y="-.01463499786043278" z="-.03744392875542224"/>
			<Value x=".021844978072035618" y=".007343915191875803" z=".04877280730649398"/>
			<Value x="-.009885314301832161" y=".01936549515721106" z="-.014636083250409455"/>
			<Value x="-.007417499494773861" y="-.007712697096326922" z="-.0013943760653553129"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_kick>
		<immp_midway>
			<Value x="-.14587447643625445" y=".24984283532578233" z="-.751019137732301"/>
			<Value x="-.35964114396568947" y="-.14836079207703076" z="-.5917893661881806"/>
			<Value x=".015825074176392537" y=".43531400929256503" z="-.3170312557373384"/>
			<Value x="-.2114151887456277" y=".12368394290611383" z="-.21697646925750955"/>
			<Value x=".25056202214365414" y=".581929202070583" z="-.08259149940308656"/>
			<Value x="0" y=".4180255454083015" z=".14300491988899364"/>
			<Value x="0" y=".5784475281729156" z="-.06324763753643294"/>
			<Value x="0" y=".12918844431107657" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_midway>
		<immp_v1>
			<Value x="-.14631177658522787" y=".2489676405390532" z="-.7500044925545476"/>
			<Value x="-.36368727927421035" y="-.14979060754005374" z="-.597171361057809"/>
			<Value x=".022622391295074488" y=".4373625043468422" z="-.3107703803708055"/>
			<Value x="-.21218778517169096" y=".12870745612807052" z="-.21941322317871284"/>
			<Value x=".24915338832636622" y=".5775404767648005" z="-.08215271654474822"/>
			<Value x="0" y=".42180419506751876" z=".14137603588367753"/>
			<Value x="0" y=".5955549355994445" z="-.03557141965519124"/>
			<Value x="0" y=".12786015984880938" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_v1>
	</PerDofVariables>
	<Computations>
		<Computation computationExpression="immp_fresh = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_stale"/>
		<Computation computationExpression="select(step(m-0.0001), v, immp_v0)" computationType="1" computationVariable="v"/>
		<Computation computationExpression="(step(m-0.0001))*(1-delta(v-immp_v0))" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="immp_moved &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="(step(m-0.0001))*m*immp_v0*immp_v0" computationType="2" computationVariable="immp_potential"/>
		<Computation computationExpression="(step(m-0.0001))*m*v*immp_v0" computationType="2" computationVariable="immp_innerChange"/>
		<Computation computationExpression="select(immp_potential, immp_innerChange/immp_potential, 0)" computationType="0" computationVariable="immp_innerChange"/>
		<Computation computationExpression="(step(m-0.0001))*m*(v-immp_innerChange*immp_v0)^2" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="select(immp_innerChange, 1-step(1e-11*immp_innerChange^2*immp_potential-immp_moved), 1)" computationType="0" computationVariable="immp_moved"/>
		<Computation computationExpression="select(immp_moved, immp_kinetic, immp_kinetic*immp_innerChange^2)" computationType="0" computationVariable="immp_kinetic"/>
		<Computation computationExpression="select(immp_moved+(step(m-0.0001)), v, immp_innerChange*immp_v0)" computationType="1" computationVariable="v"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="min(1, immp_foreign+immp_moved)" computationType="0" computationVariable="immp_foreign"/>
		<Computation computationExpression="v" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="m*m" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="select(step(1e-5-abs(immp_moved/3127.1179110000135-1)), immp_fault, 9)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="(immp_volatile+1-immp_fresh)*(immp_fault-12) != 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="" computationType="5" computationVariable=""/>
		<Computation computationExpression="1-delta(x-immp_x0)" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="immp_moved+1-immp_fresh &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="x" computationType="1" computationVariable="immp_midway"/>
		<Computation computationExpression="x" computationType="1" computationVariable="immp_q"/>
		<Computation computationExpression="1/immp_penaltyScale" computationType="0" computationVariable="immp_give"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_rounds"/>
		<Computation computationExpression="65536.0" computationType="0" computationVariable="immp_gain"/>
		<Computation computationExpression="1+2^-26" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), 0, step(2^-28-abs(f29/65536.0-1-2^-26)))" computationType="2" computationVariable="immp_epsilon"/>
		<Computation computationExpression="select(immp_epsilon, 2^-53, 2^-24)" computationType="0" computationVariable="immp_epsilon"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_recall"/>
		<Computation computationExpression="select(step(m-0.0001), immp_traits, (f29/65536.0)^2)" computationType="1" computationVariable="immp_traits"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_recall"/>
		<Computation computationExpression="select(step(m-0.0001), m*immp_v0*immp_v0, 0)" computationType="2" computationVariable="immp_thermal"/>
		<Computation computationExpression="max(max(immp_kT, 0.1), immp_thermal/240)" computationType="0" computationVariable="immp_thermal"/>
		<Computation computationExpression="0.1*sqrt(14.027/immp_thermal)" computationType="0" computationVariable="immp_stride"/>
		<Computation computationExpression="immp_stride*immp_epsilon^(1/3)" computationType="0" computationVariable="immp_probe"/>
		<Computation computationExpression="max(15*immp_thermal*select(immp_friction, 1e-06, 1e-09)^2, 26.027826307716893*(2*immp_epsilon/(2*immp_probe))^2)" computationType="0" computationVariable="immp_tight"/>
		<Computation computationExpression="max(15*immp_thermal*select(immp_friction, 1e-06, 1e-09)^2, 26.027826307716893*(2*immp_epsilon/(dt))^2)" computationType="0" computationVariable="immp_exact"/>
		<Computation computationExpression="max(immp_thermal*0.01^2, 1e4*immp_exact/15)" computationType="0" computationVariable="immp_same"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_failed"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_passes"/>
		<Computation computationExpression="select(1, 1, 0)" computationType="0" computationVariable="immp_stage"/>
		<Computation computationExpression="immp_stage*(1-immp_failed) &gt; 0" computationType="7" computationVariable=""/>
		<Computation computationExpression="select(immp_passes, 0, immp_stage) = 1" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_q+select(immp_rounds, immp_stride*select(step(1000000.0-abs(v)), v, 0), 0)" computationType="1" computationVariable="immp_q"/>
		<Computation computationExpression="immp_rounds+1" computationType="0" computationVariable="immp_rounds"/>
		<Computation computationExpression="select(step(50-immp_rounds), 0, 1e30)" computationType="1" computationVariable="v"/>
		<Computation computationExpression="immp_tight" computationType="0" computationVariable="immp_goal"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_secant"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_restoring"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(immp_passes, 0, immp_stage) = 2" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_v0" computationType="1" computationVariable="v"/>
		<Computation computationExpression="1e+30" computationType="0" computationVariable="immp_goal"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_secant"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_restoring"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(immp_passes, 0, immp_stage) = 3" computationType="6" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), immp_v0, select(immp_traits, immp_v0+step(immp_residual-100*immp_tight)*immp_r, 0))" computationType="1" computationVariable="v"/>
		<Computation computationExpression="select(step(m-0.0001), m*(v)^2/2, select(immp_traits, (v)^2/2/(immp_traits*immp_give), 0))" computationType="2" computationVariable="immp_total"/>
		<Computation computationExpression="immp_foreign+(1-immp_fresh)*(1-step(0.001*immp_kinetic-abs(immp_total-immp_kinetic))) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), immp_v0, sqrt(select(step(m-0.0001), immp_kT/m, immp_kT*immp_traits*immp_give))*gaussian)" computationType="1" computationVariable="v"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_tight" computationType="0" computationVariable="immp_goal"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_secant"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_restoring"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), immp_q, immp_q)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), x, f29/65536.0)" computationType="1" computationVariable="immp_q"/>
		<Computation computationExpression="select(immp_secant, dt, -immp_probe)" computationType="0" computationVariable="immp_span"/>
		<Computation computationExpression="immp_secant/dt+immp_restoring/immp_stride" computationType="0" computationVariable="immp_pull"/>
		<Computation computationExpression="immp_residual" computationType="0" computationVariable="immp_previous"/>
		<Computation computationExpression="select(step(m-0.0001), select(step(1000000.0-abs(v)), v, 0), immp_q)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), 0, (f30/65536.0-v)*immp_r/(1-immp_traits+immp_traits*immp_give))" computationType="2" computationVariable="immp_overlap"/>
		<Computation computationExpression="select(step(m-0.0001), 1e16*(1-step(1000000.0-abs(v))), f30/65536.0-v)" computationType="1" computationVariable="immp_r"/>
		<Computation computationExpression="select(step(m-0.0001), immp_r*immp_r, immp_r*immp_r/(1-immp_traits+immp_traits*immp_give))" computationType="2" computationVariable="immp_residual"/>
		<Computation computationExpression="select(step(m-0.0001), 0, immp_r/(1-immp_traits+immp_traits*immp_give)+select(immp_passes, max(0, immp_residual-immp_overlap^2/(immp_residual+1e-30))/immp_previous*immp_p, 0))" computationType="1" computationVariable="immp_p"/>
		<Computation computationExpression="immp_p*immp_r" computationType="2" computationVariable="immp_slope"/>
		<Computation computationExpression="select(step(m-0.0001), immp_q, select(step(1000000.0-abs(immp_p/sqrt(immp_residual+1e-30))), immp_p/sqrt(immp_residual+1e-30), 0))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), (sqrt(immp_residual+1e-30)*f31/65536.0)^2/m, immp_traits*immp_give*immp_p*immp_p)" computationType="2" computationVariable="immp_curvature"/>
		<Computation computationExpression="v+select(immp_curvature, immp_slope/immp_curvature, 0)*select(step(m-0.0001), sqrt(immp_residual+1e-30)*f31/65536.0/m, immp_traits*immp_give*immp_p)" computationType="1" computationVariable="v"/>
		<Computation computationExpression="immp_passes+1" computationType="0" computationVariable="immp_passes"/>
		<Computation computationExpression="step(1e20-immp_residual)*step(285-immp_passes) &lt;= step(immp_goal-immp_residual)" computationType="6" computationVariable=""/>
		<Computation computationExpression="1-step(immp_goal-immp_residual)" computationType="0" computationVariable="immp_failed"/>
		<Computation computationExpression="select(immp_failed, immp_stage, immp_stage+1-immp_restoring*min(1, immp_passes-1))" computationType="0" computationVariable="immp_stage"/>
		<Computation computationExpression="immp_stage*step(3-immp_stage)" computationType="0" computationVariable="immp_stage"/>
		<Computation computationExpression="immp_iterations+immp_passes" computationType="0" computationVariable="immp_iterations"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_passes"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_gain"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_span"/>
		<Computation computationExpression="select(immp_failed, immp_v0, v)" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="select(immp_failed, immp_midway, immp_q)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_failed = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), m*(immp_v0)^2/2, select(immp_traits, (immp_v0)^2/2/(immp_traits*immp_give), 0))" computationType="2" computationVariable="immp_kinetic"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="1-delta(x-immp_x0)" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="x" computationType="1" computationVariable="immp_x0"/>
		<Computation computationExpression="f" computationType="1" computationVariable="immp_force"/>
		<Computation computationExpression="energy" computationType="0" computationVariable="immp_potential0"/>
		<Computation computationExpression="immp_stale+immp_moved = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_force" computationType="1" computationVariable="immp_force"/>
		<Computation computationExpression="immp_potential0" computationType="0" computationVariable="immp_potential0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_stale"/>
		<Computation computationExpression="1-step(1e30-abs(immp_force+immp_v0))" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="select(immp_fault, immp_fault, select(immp_moved+1-step(1e30-abs(immp_potential0)), 8, 0))" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="select(immp_fault, immp_fault, immp_failed*select(immp_stage-1, 5, 7))" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="-1" computationType="0" computationVariable="immp_culprit"/>
		<Computation computationExpression="select(immp_fault, immp_foreign, 0)" computationType="0" computationVariable="immp_foreign"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_fault = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="select(step(m-0.0001), m*immp_v0*immp_v0, 0)" computationType="2" computationVariable="immp_thermal"/>
		<Computation computationExpression="max(max(immp_kT, 0.1), immp_thermal/240)" computationType="0" computationVariable="immp_thermal"/>
		<Computation computationExpression="0.1*sqrt(14.027/immp_thermal)" computationType="0" computationVariable="immp_stride"/>
		<Computation computationExpression="immp_stride*immp_epsilon^(1/3)" computationType="0" computationVariable="immp_probe"/>
		<Computation computationExpression="max(15*immp_thermal*select(immp_friction, 1e-06, 1e-09)^2, 26.027826307716893*(2*immp_epsilon/(2*immp_probe))^2)" computationType="0" computationVariable="immp_tight"/>
		<Computation computationExpression="max(15*immp_thermal*select(immp_friction, 1e-06, 1e-09)^2, 26.027826307716893*(2*immp_epsilon/(dt))^2)" computationType="0" computationVariable="immp_exact"/>
		<Computation computationExpression="max(immp_thermal*0.01^2, 1e4*immp_exact/15)" computationType="0" computationVariable="immp_same"/>
		<Computation computationExpression="immp_force" computationType="1" computationVariable="immp_force0"/>
		<Computation computationExpression="65536.0" computationType="0" computationVariable="immp_gain"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_failed"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_passes"/>
		<Computation computationExpression="select(immp_friction, 1, 0)" computationType="0" computationVariable="immp_stage"/>
		<Computation computationExpression="immp_stage*(1-immp_failed) &gt; 0" computationType="7" computationVariable=""/>
		<Computation computationExpression="select(immp_passes, 0, immp_stage) = 1" computationType="6" computationVariable=""/>
		<Computation computationExpression="sqrt(select(step(m-0.0001), immp_kT/m, immp_kT*immp_traits*immp_give))*gaussian" computationType="1" computationVariable="v"/>
		<Computation computationExpression="0" computationType="1" computationVariable="immp_eta"/>
		<Computation computationExpression="immp_tight" computationType="0" computationVariable="immp_goal"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_secant"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_restoring"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(immp_secant, dt, -immp_probe)" computationType="0" computationVariable="immp_span"/>
		<Computation computationExpression="immp_secant/dt+immp_restoring/immp_stride" computationType="0" computationVariable="immp_pull"/>
		<Computation computationExpression="immp_residual" computationType="0" computationVariable="immp_previous"/>
		<Computation computationExpression="select(step(m-0.0001), select(step(1000000.0-abs(v)), v, 0), immp_q)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), 0, (f30/65536.0-v)*immp_r/(1-immp_traits+immp_traits*immp_give))" computationType="2" computationVariable="immp_overlap"/>
		<Computation computationExpression="select(step(m-0.0001), 1e16*(1-step(1000000.0-abs(v))), f30/65536.0-v)" computationType="1" computationVariable="immp_r"/>
		<Computation computationExpression="select(step(m-0.0001), immp_r*immp_r, immp_r*immp_r/(1-immp_traits+immp_traits*immp_give))" computationType="2" computationVariable="immp_residual"/>
		<Computation computationExpression="select(step(m-0.0001), 0, immp_r/(1-immp_traits+immp_traits*immp_give)+select(immp_passes, max(0, immp_residual-immp_overlap^2/(immp_residual+1e-30))/immp_previous*immp_p, 0))" computationType="1" computationVariable="immp_p"/>
		<Computation computationExpression="immp_p*immp_r" computationType="2" computationVariable="immp_slope"/>
		<Computation computationExpression="select(step(m-0.0001), immp_q, select(step(1000000.0-abs(immp_p/sqrt(immp_residual+1e-30))), immp_p/sqrt(immp_residual+1e-30), 0))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), (sqrt(immp_residual+1e-30)*f31/65536.0)^2/m, immp_traits*immp_give*immp_p*immp_p)" computationType="2" computationVariable="immp_curvature"/>
		<Computation computationExpression="v+select(immp_curvature, immp_slope/immp_curvature, 0)*select(step(m-0.0001), sqrt(immp_residual+1e-30)*f31/65536.0/m, immp_traits*immp_give*immp_p)" computationType="1" computationVariable="v"/>
		<Computation computationExpression="immp_passes+1" computationType="0" computationVariable="immp_passes"/>
		<Computation computationExpression="step(1e20-immp_residual)*step(285-immp_passes) &lt;= step(immp_goal-immp_residual)" computationType="6" computationVariable=""/>
		<Computation computationExpression="1-step(immp_goal-immp_residual)" computationType="0" computationVariable="immp_failed"/>
		<Computation computationExpression="select(immp_failed, immp_stage, immp_stage+1-immp_restoring*min(1, immp_passes-1))" computationType="0" computationVariable="immp_stage"/>
		<Computation computationExpression="immp_stage*step(1-immp_stage)" computationType="0" computationVariable="immp_stage"/>
		<Computation computationExpression="immp_iterations+immp_passes" computationType="0" computationVariable="immp_iterations"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_passes"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_friction*(1-immp_failed) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="decay*immp_v0+sqrt(1-decay^2)*v; decay=exp(-immp_friction*1*dt)" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_failed*1" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="immp_fixCenter &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), delta(immp_traits-0)*m*immp_v0, 0)" computationType="2" computationVariable="immp_momentum0"/>
		<Computation computationExpression="select(step(m-0.0001), delta(immp_traits-1)*m*immp_v0, 0)" computationType="2" computationVariable="immp_momentum1"/>
		<Computation computationExpression="select(step(m-0.0001), delta(immp_traits-2)*m*immp_v0, 0)" computationType="2" computationVariable="immp_momentum2"/>
		<Computation computationExpression="immp_v0-select(step(m-0.0001), select(immp_traits, select(immp_traits-1, immp_momentum2, immp_momentum1), immp_momentum0)/72.151, 0)" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), dt/2*(immp_force)/m, 0)" computationType="1" computationVariable="immp_kick"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_gain"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_span"/>
		<Computation computationExpression="immp_v0" computationType="1" computationVariable="immp_v1"/>
		<Computation computationExpression="select(step(m-0.0001), m*(immp_v0)^2/2, select(immp_traits, (immp_v0)^2/2/(immp_traits*immp_give), 0))" computationType="2" computationVariable="immp_kinetic"/>
		<Computation computationExpression="immp_kinetic+immp_field" computationType="0" computationVariable="immp_inner0"/>
		<Computation computationExpression="65536.0" computationType="0" computationVariable="immp_gain"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_failed"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_passes"/>
		<Computation computationExpression="select(delta(immp_outcome), 1, 0)" computationType="0" computationVariable="immp_stage"/>
		<Computation computationExpression="immp_stage*(1-immp_failed) &gt; 0" computationType="7" computationVariable=""/>
		<Computation computationExpression="select(immp_passes, 0, immp_stage) = 1" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_v1+immp_kick" computationType="1" computationVariable="v"/>
		<Computation computationExpression="15*immp_thermal*0.1^2" computationType="0" computationVariable="immp_goal"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_secant"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_restoring"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(immp_passes, 0, immp_stage) = 2" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_exact" computationType="0" computationVariable="immp_goal"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_secant"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_restoring"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(immp_secant, dt, -immp_probe)" computationType="0" computationVariable="immp_span"/>
		<Computation computationExpression="immp_secant/dt+immp_restoring/immp_stride" computationType="0" computationVariable="immp_pull"/>
		<Computation computationExpression="immp_residual" computationType="0" computationVariable="immp_previous"/>
		<Computation computationExpression="select(step(m-0.0001), select(step(1000000.0-abs(v)), v, 0), immp_q)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), 0, (f30/65536.0-v)*immp_r/(1-immp_traits+immp_traits*immp_give))" computationType="2" computationVariable="immp_overlap"/>
		<Computation computationExpression="select(step(m-0.0001), 1e16*(1-step(1000000.0-abs(v))), f30/65536.0-v)" computationType="1" computationVariable="immp_r"/>
		<Computation computationExpression="select(step(m-0.0001), immp_r*immp_r, immp_r*immp_r/(1-immp_traits+immp_traits*immp_give))" computationType="2" computationVariable="immp_residual"/>
		<Computation computationExpression="select(step(m-0.0001), 0, immp_r/(1-immp_traits+immp_traits*immp_give)+select(immp_passes, max(0, immp_residual-immp_overlap^2/(immp_residual+1e-30))/immp_previous*immp_p, 0))" computationType="1" computationVariable="immp_p"/>
		<Computation computationExpression="immp_p*immp_r" computationType="2" computationVariable="immp_slope"/>
		<Computation computationExpression="select(step(m-0.0001), immp_q, select(step(1000000.0-abs(immp_p/sqrt(immp_residual+1e-30))), immp_p/sqrt(immp_residual+1e-30), 0))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), (sqrt(immp_residual+1e-30)*f31/65536.0)^2/m, immp_traits*immp_give*immp_p*immp_p)" computationType="2" computationVariable="immp_curvature"/>
		<Computation computationExpression="v+select(immp_curvature, immp_slope/immp_curvature, 0)*select(step(m-0.0001), sqrt(immp_residual+1e-30)*f31/65536.0/m, immp_traits*immp_give*immp_p)" computationType="1" computationVariable="v"/>
		<Computation computationExpression="immp_passes+1" computationType="0" computationVariable="immp_passes"/>
		<Computation computationExpression="step(1e20-immp_residual)*step(285-immp_passes) &lt;= step(immp_goal-immp_residual)" computationType="6" computationVariable=""/>
		<Computation computationExpression="1-step(immp_goal-immp_residual)" computationType="0" computationVariable="immp_failed"/>
		<Computation computationExpression="select(immp_failed, immp_stage, immp_stage+1-immp_restoring*min(1, immp_passes-1))" computationType="0" computationVariable="immp_stage"/>
		<Computation computationExpression="immp_stage*step(2-immp_stage)" computationType="0" computationVariable="immp_stage"/>
		<Computation computationExpression="immp_iterations+immp_passes" computationType="0" computationVariable="immp_iterations"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_passes"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(immp_failed, 1, immp_outcome)" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="v" computationType="1" computationVariable="immp_midway"/>
		<Computation computationExpression="select(step(m-0.0001), immp_q+select(immp_outcome, 0, dt*select(step(1000000.0-abs(v)), v, 0)), immp_q)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), x, f29/65536.0)" computationType="1" computationVariable="immp_q"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_gain"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_span"/>
		<Computation computationExpression="immp_q" computationType="1" computationVariable="x"/>
		<Computation computationExpression="f" computationType="1" computationVariable="immp_force"/>
		<Computation computationExpression="energy" computationType="0" computationVariable="immp_potential"/>
		<Computation computationExpression="select(immp_outcome, immp_outcome, 3*(1-step(1e30-abs(immp_potential))))" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="x" computationType="1" computationVariable="immp_q"/>
		<Computation computationExpression="65536.0" computationType="0" computationVariable="immp_gain"/>
		<Computation computationExpression="select(step(m-0.0001), dt/2*(immp_force)/m, 0)" computationType="1" computationVariable="immp_kick"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_failed"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_passes"/>
		<Computation computationExpression="select(delta(immp_outcome), 1, 0)" computationType="0" computationVariable="immp_stage"/>
		<Computation computationExpression="immp_stage*(1-immp_failed) &gt; 0" computationType="7" computationVariable=""/>
		<Computation computationExpression="select(immp_passes, 0, immp_stage) = 1" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_midway+immp_kick" computationType="1" computationVariable="v"/>
		<Computation computationExpression="immp_tight" computationType="0" computationVariable="immp_goal"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_secant"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_restoring"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(immp_secant, dt, -immp_probe)" computationType="0" computationVariable="immp_span"/>
		<Computation computationExpression="immp_secant/dt+immp_restoring/immp_stride" computationType="0" computationVariable="immp_pull"/>
		<Computation computationExpression="immp_residual" computationType="0" computationVariable="immp_previous"/>
		<Computation computationExpression="select(step(m-0.0001), select(step(1000000.0-abs(v)), v, 0), immp_q)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), 0, (f30/65536.0-v)*immp_r/(1-immp_traits+immp_traits*immp_give))" computationType="2" computationVariable="immp_overlap"/>
		<Computation computationExpression="select(step(m-0.0001), 1e16*(1-step(1000000.0-abs(v))), f30/65536.0-v)" computationType="1" computationVariable="immp_r"/>
		<Computation computationExpression="select(step(m-0.0001), immp_r*immp_r, immp_r*immp_r/(1-immp_traits+immp_traits*immp_give))" computationType="2" computationVariable="immp_residual"/>
		<Computation computationExpression="select(step(m-0.0001), 0, immp_r/(1-immp_traits+immp_traits*immp_give)+select(immp_passes, max(0, immp_residual-immp_overlap^2/(immp_residual+1e-30))/immp_previous*immp_p, 0))" computationType="1" computationVariable="immp_p"/>
		<Computation computationExpression="immp_p*immp_r" computationType="2" computationVariable="immp_slope"/>
		<Computation computationExpression="select(step(m-0.0001), immp_q, select(step(1000000.0-abs(immp_p/sqrt(immp_residual+1e-30))), immp_p/sqrt(immp_residual+1e-30), 0))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), (sqrt(immp_residual+1e-30)*f31/65536.0)^2/m, immp_traits*immp_give*immp_p*immp_p)" computationType="2" computationVariable="immp_curvature"/>
		<Computation computationExpression="v+select(immp_curvature, immp_slope/immp_curvature, 0)*select(step(m-0.0001), sqrt(immp_residual+1e-30)*f31/65536.0/m, immp_traits*immp_give*immp_p)" computationType="1" computationVariable="v"/>
		<Computation computationExpression="immp_passes+1" computationType="0" computationVariable="immp_passes"/>
		<Computation computationExpression="step(1e20-immp_residual)*step(285-immp_passes) &lt;= step(immp_goal-immp_residual)" computationType="6" computationVariable=""/>
		<Computation computationExpression="1-step(immp_goal-immp_residual)" computationType="0" computationVariable="immp_failed"/>
		<Computation computationExpression="select(immp_failed, immp_stage, immp_stage+1-immp_restoring*min(1, immp_passes-1))" computationType="0" computationVariable="immp_stage"/>
		<Computation computationExpression="immp_stage*step(1-immp_stage)" computationType="0" computationVariable="immp_stage"/>
		<Computation computationExpression="immp_iterations+immp_passes" computationType="0" computationVariable="immp_iterations"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_passes"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_gain"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_span"/>
		<Computation computationExpression="v" computationType="1" computationVariable="immp_v1"/>
		<Computation computationExpression="select(immp_failed, select(immp_stage-1, 2, 1), immp_outcome)" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="select(step(m-0.0001), m*(immp_v1)^2/2, select(immp_traits, (immp_v1)^2/2/(immp_traits*immp_give), 0))" computationType="2" computationVariable="immp_total"/>
		<Computation computationExpression="immp_total+immp_field-immp_inner0" computationType="0" computationVariable="immp_innerChange"/>
		<Computation computationExpression="immp_potential-immp_potential0+immp_innerChange" computationType="0" computationVariable="immp_deltaH"/>
		<Computation computationExpression="select(immp_outcome, immp_outcome, 3*(1-step(1e30-abs(immp_deltaH))))" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="immp_outcome = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_q" computationType="1" computationVariable="immp_x0"/>
		<Computation computationExpression="immp_v1" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="immp_total" computationType="0" computationVariable="immp_kinetic"/>
		<Computation computationExpression="immp_potential" computationType="0" computationVariable="immp_potential0"/>
		<Computation computationExpression="immp_count0+1" computationType="0" computationVariable="immp_count0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_outcome &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_x0" computationType="1" computationVariable="immp_q"/>
		<Computation computationExpression="-immp_v0" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="immp_force0" computationType="1" computationVariable="immp_force"/>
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
		<Computation computationExpression="immp_x0" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_fresh = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_kinetic" computationType="1" computationVariable="immp_p"/>
		<Computation computationExpression="immp_v0" computationType="1" computationVariable="v"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
	</Computations>
	<Functions/>
</Integrator>
