<?xml version="1.0" ?>
<Integrator constraintTolerance="1e-05" integrationForceGroups="536870911" kineticEnergyExpression="(step(m-0.0001))*select(v-immp_v0, m*v*v/2, immp_kinetic*0.06666666666666667)" randomSeed="7" stepSize=".016" type="CustomIntegrator" version="3">
	<GlobalVariables>
		<Variable name="immp_version" value="1"/>
		<Variable name="immp_kT" value="2.494338785445972"/>
		<Variable name="immp_friction" value="5"/>
		<Variable name="immp_zFriction" value="-1"/>
		<Variable name="immp_penaltyScale" value="1"/>
		<Variable name="immp_fixCenter" value="0"/>
		<Variable name="immp_volatile" value="0"/>
		<Variable name="immp_stepsLeft" value="0"/>
		<Variable name="immp_fresh" value="0"/>
		<Variable name="immp_phase" value="2"/>
		<Variable name="immp_leaps" value="3"/>
		<Variable name="immp_moved" value="0"/>
		<Variable name="immp_stale" value="0"/>
		<Variable name="immp_fault" value="0"/>
		<Variable name="immp_culprit" value="-1"/>
		<Variable name="immp_foreign" value="0"/>
		<Variable name="immp_potential0" value="2.2803557070840146"/>
		<Variable name="immp_potential" value="2.2803557070840146"/>
		<Variable name="immp_innerChange" value="6.920773620710737"/>
		<Variable name="immp_deltaH" value="-.1611248211710592"/>
		<Variable name="immp_outcome" value="0"/>
		<Variable name="immp_kinetic" value="13.766469011522489"/>
		<Variable name="immp_fixman" value="0"/>
		<Variable name="immp_count0" value="16"/>
		<Variable name="immp_count1" value="0"/>
		<Variable name="immp_count2" value="0"/>
		<Variable name="immp_count3" value="0"/>
		<Variable name="immp_count4" value="0"/>
		<Variable name="immp_iterations" value="2361"/>
		<Variable name="immp_epsilon" value="1.1102230246251565e-16"/>
		<Variable name="immp_give" value="1"/>
		<Variable name="immp_thermal" value="2.494338785445972"/>
		<Variable name="immp_stride" value=".23713992523292504"/>
		<Variable name="immp_probe" value="1.139746031080089e-06"/>
		<Variable name="immp_tight" value="3.741508178168958e-11"/>
		<Variable name="immp_exact" value="3.741508178168958e-11"/>
		<Variable name="immp_same" value=".00024943387854459723"/>
		<Variable name="immp_stage" value="0"/>
		<Variable name="immp_passes" value="0"/>
		<Variable name="immp_failed" value="0"/>
		<Variable name="immp_goal" value="3.741508178168958e-11"/>
		<Variable name="immp_secant" value="1"/>
		<Variable name="immp_restoring" value="0"/>
		<Variable name="immp_residual" value="7.537712811587689e-12"/>
		<Variable name="immp_previous" value="3.9036035829950085e-11"/>
		<Variable name="immp_overlap" value="2.7225861482361208e-12"/>
		<Variable name="immp_slope" value="7.605003738369829e-12"/>
		<Variable name="immp_curvature" value="8.563417153634186e-12"/>
		<Variable name="immp_inner0" value="17.87596509626703"/>
		<Variable name="immp_field" value="11.030269705455279"/>
		<Variable name="immp_total" value="13.766469011522489"/>
		<Variable name="immp_rounds" value="1"/>
		<Variable name="immp_momentum0" value="0"/>
		<Variable name="immp_momentum1" value="0"/>
		<Variable name="immp_momentum2" value="0"/>
	</GlobalVariables>
	<PerDofVariables>
		<immp_x0>
			<Value x=".16225228064556582" y="-.24185490608683452" z="-.2654495207046199"/>
			<Value x=".05134334054852329" y="-.20873730937552168" z="-.16386983917261178"/>
			<Value x=".06302927187655097" y="-.06937727551157906" z="-.09938558172440029"/>
			<Value x="-.057389867074758766" y="-.032625237436555904" z="-.010703459387400959"/>
			<Value x="-.07000834225160578" y=".11612261115288215" z=".027123137186208377"/>
			<Value x=".16225228064556582" y="-.24185490608683452" z="-.2654495207046199"/>
			<Value x=".05134334054852329" y="-.20873730937552168" z="-.16386983917261178"/>
			<Value x=".06302927187655097" y="-.06937727551157906" z="-.09938558172440029"/>
			<Value x="-.057389867074758766" y="-.032625237436555904" z="-.010703459387400959"/>
			<Value x="-.07000834225160578" y=".11612261115288215" z=".027123137186208377"/>
		</immp_x0>
		<immp_v0>
			<Value x=".36287966469589694" y="-.12612693026426164" z=".32095262512059375"/>
			<Value x="-.2742963574037422" y=".12462009407307248" z="-.4564927744403669"/>
			<Value x="-.3331714642272659" y="-.10733326924429777" z=".05546224106329336"/>
			<Value x="-.4543395032822639" y=".041498911327123446" z="-.1707483679176178"/>
			<Value x=".28555885096773304" y="-.04616637738461681" z=".420803982452333"/>
			<Value x="0" y=".33267227533615945" z="1.0604151755761788"/>
			<Value x="0" y=".5654059968505618" z="-.6637939484598224"/>
			<Value x="0" y="-.29481688033060993" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_v0>
		<immp_force>
			<Value x="39.495995294155264" y="15.334827835538821" z="43.10835206907289"/>
			<Value x="2.943658042711718" y="-55.065629612536156" z="42.76415346773181"/>
			<Value x="-42.32905801607961" y="145.8651983286213" z="-124.01922197075501"/>
			<Value x="-148.92249942817116" y="-109.04216166316051" z="13.306408491990624"/>
			<Value x="148.8119041073838" y="2.9077651115365617" z="24.840307941959683"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_force>
		<immp_q>
			<Value x=".16225228064556582" y="-.24185490608683452" z="-.2654495207046199"/>
			<Value x=".05134334054852329" y="-.20873730937552168" z="-.16386983917261178"/>
			<Value x=".06302927187655097" y="-.06937727551157906" z="-.09938558172440029"/>
			<Value x="-.057389867074758766" y="-.032625237436555904" z="-.010703459387400959"/>
			<Value x="-.07000834225160578" y=".11612261115288215" z=".027123137186208377"/>
			<Value x=".16225228064556582" y="-.24185490608683452" z="-.2654495207046199"/>
			<Value x=".05134334054852329" y="-.20873730937552168" z="-.16386983917261178"/>
			<Value x=".06302927187655097" y="-.06937727551157906" z="-.09938558172440029"/>
			<Value x="-.057389867074758766" y="-.032625237436555904" z="-.010703459387400959"/>
			<Value x="-.07000834225160578" y=".11612261115288215" z=".027123137186208377"/>
		</immp_q>
		<immp_p>
			<Value x="13.766469011522489" y="13.766469011522489" z="13.766469011522489"/>
			<Value x="13.766469011522489" y="13.766469011522489" z="13.766469011522489"/>
			<Value x="13.766469011522489" y="13.766469011522489" z="13.766469011522489"/>
			<Value x="13.766469011522489" y="13.766469011522489" z="13.766469011522489"/>
			<Value x="13.766469011522489" y="13.766469011522489" z="13.766469011522489"/>
			<Value x="13.766469011522489" y="13.766469011522489" z="13.766469011522489"/>
			<Value x="13.766469011522489" y="13.766469011522489" z="13.766469011522489"/>
			<Value x="13.766469011522489" y="13.766469011522489" z="13.766469011522489"/>
			<Value x="13.766469011522489" y="13.766469011522489" z="13.766469011522489"/>
			<Value x="13.766469011522489" y="13.766469011522489" z="13.766469011522489"/>
		</immp_p>
		<immp_r>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="-8.557060470863742e-07" y="2.0468470265933014e-06" z="1.4378228874178944e-07"/>
			<Value x="-9.513060883516167e-07" y="1.1328859395032254e-07" z="6.48619353893487e-07"/>
			<Value x="8.90669829155602e-07" y="4.6052552094000276e-07" z="0"/>
			<Value x="5.013209852314238e-07" y="0" z="0"/>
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
			<Value x="-2.9695743997500657" y="-2.351382367262889" z=".020247497177653558"/>
			<Value x="1.3368539016747403" y=".4977803631228152" z="1.3065289948201224"/>
			<Value x="-2.2341484101585913" y="-.44958721450543543" z="0"/>
			<Value x="-2.215081084257394" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_eta>
		<immp_force0>
			<Value x="53.69414895418949" y="-199.2529444311812" z="74.41196312340527"/>
			<Value x="341.1988718020195" y="250.47798341537262" z="-322.7770711218734"/>
			<Value x="-528.3173994433841" y="-117.19190588664128" z="129.27636355528847"/>
			<Value x="-79.40136232270734" y="1.122394732829214" z="163.4330136264844"/>
			<Value x="212.82574100988265" y="64.84447216962063" z="-44.344269183304895"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_force0>
		<immp_kick>
			<Value x=".033224353855441" y=".014515562750887554" z=".016907983378489994"/>
			<Value x="-.026681303503886526" y="-.03854932582486171" z=".04108923378940858"/>
			<Value x="-.007514062776460769" y=".08354035738598736" z="-.07932195412779855"/>
			<Value x="-.08036117844634952" y="-.062034364754635314" z=".001947826409894224"/>
			<Value x=".07365191171680684" y=".001385124626420628" z=".01694424190427939"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_kick>
		<immp_midway>
			<Value x=".3841018789646158" y="-.11471780814117029" z=".2862472450817327"/>
			<Value x="-.3059356167743487" y=".10686543009915687" z="-.4547920995112288"/>
			<Value x="-.3130796581817877" y="-.12546845682174015" z=".0924695106137118"/>
			<Value x="-.4520257640751091" y=".024935368741912316" z="-.1494688115538798"/>
			<Value x=".2729512897043644" y="-.008638767912018968" z=".39954363756134237"/>
			<Value x="0" y=".363056582626369" z="1.0301120554324354"/>
			<Value x="0" y=".5445676547563393" z="-.5646661511545752"/>
			<Value x="0" y="-.2518006415571568" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_midway>
		<immp_v1>
			<Value x=".36287966469589694" y="-.12612693026426164" z=".32095262512059375"/>
			<Value x="-.2742963574037422" y=".12462009407307248" z="-.4564927744403669"/>
			<Value x="-.3331714642272659" y="-.10733326924429777" z=".05546224106329336"/>
			<Value x="-.4543395032822639" y=".041498911327123446" z="-.1707483679176178"/>
			<Value x=".28555885096773304" y="-.04616637738461681" z=".420803982452333"/>
			<Value x="0" y=".33267227533615945" z="1.0604151755761788"/>
			<Value x="0" y=".5654059968505618" z="-.6637939484598224"/>
			<Value x="0" y="-.29481688033060993" z="0"/>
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
		<Computation computationExpression="select(immp_fault, 0, immp_phase+1)" computationType="0" computationVariable="immp_phase"/>
		<Computation computationExpression="immp_phase &gt;= 3" computationType="6" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_phase"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_leaps"/>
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
		<Computation computationExpression="select(1, 1, 0)" computationType="0" computationVariable="immp_stage"/>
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
		<Computation computationExpression="immp_stage = 1" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_eta+select(immp_curvature, immp_slope/immp_curvature, 0)*immp_p" computationType="1" computationVariable="immp_eta"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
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
		<Computation computationExpression="decay*immp_v0+sqrt(1-decay^2)*v; decay=exp(-immp_friction*3*dt)" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_failed*1" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="immp_fixCenter &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), delta(immp_traits-0)*m*immp_v0, 0)" computationType="2" computationVariable="immp_momentum0"/>
		<Computation computationExpression="select(step(m-0.0001), delta(immp_traits-1)*m*immp_v0, 0)" computationType="2" computationVariable="immp_momentum1"/>
		<Computation computationExpression="select(step(m-0.0001), delta(immp_traits-2)*m*immp_v0, 0)" computationType="2" computationVariable="immp_momentum2"/>
		<Computation computationExpression="immp_v0-select(step(m-0.0001), select(immp_traits, select(immp_traits-1, immp_momentum2, immp_momentum1), immp_momentum0)/72.151, 0)" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), immp_q, select(step(1000000.0-abs(immp_eta/sqrt(immp_thermal))), immp_eta/sqrt(immp_thermal), 0))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), -sqrt(immp_thermal)*f31/65536.0/m, 0)" computationType="1" computationVariable="immp_kick"/>
		<Computation computationExpression="m*immp_kick*immp_kick/2" computationType="2" computationVariable="immp_field"/>
		<Computation computationExpression="select(step(m-0.0001), immp_q+immp_probe*select(step(1000000.0-abs(immp_kick)), immp_kick, 0), select(step(1000000.0-abs(immp_eta/sqrt(immp_thermal))), immp_eta/sqrt(immp_thermal), 0))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), dt/2*(immp_force+(sqrt(immp_thermal)*f31/65536.0+m*immp_kick)/immp_probe)/m, 0)" computationType="1" computationVariable="immp_kick"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_gain"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_span"/>
		<Computation computationExpression="immp_v0" computationType="1" computationVariable="immp_v1"/>
		<Computation computationExpression="select(step(m-0.0001), m*(immp_v0)^2/2, select(immp_traits, (immp_v0)^2/2/(immp_traits*immp_give), 0))" computationType="2" computationVariable="immp_kinetic"/>
		<Computation computationExpression="immp_kinetic+immp_field" computationType="0" computationVariable="immp_inner0"/>
		<Computation computationExpression="immp_leaps &lt; select(immp_outcome, 0, 3)" computationType="7" computationVariable=""/>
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
		<Computation computationExpression="select(step(m-0.0001), immp_q, select(step(1000000.0-abs(immp_eta/sqrt(immp_thermal))), immp_eta/sqrt(immp_thermal), 0))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), -sqrt(immp_thermal)*f31/65536.0/m, 0)" computationType="1" computationVariable="immp_kick"/>
		<Computation computationExpression="m*immp_kick*immp_kick/2" computationType="2" computationVariable="immp_field"/>
		<Computation computationExpression="select(step(m-0.0001), immp_q+immp_probe*select(step(1000000.0-abs(immp_kick)), immp_kick, 0), select(step(1000000.0-abs(immp_eta/sqrt(immp_thermal))), immp_eta/sqrt(immp_thermal), 0))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), dt/2*(immp_force+(sqrt(immp_thermal)*f31/65536.0+m*immp_kick)/immp_probe)/m, 0)" computationType="1" computationVariable="immp_kick"/>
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
		<Computation computationExpression="select(immp_passes, 0, immp_stage) = 2" computationType="6" computationVariable=""/>
		<Computation computationExpression="v" computationType="1" computationVariable="immp_v1"/>
		<Computation computationExpression="immp_kick-immp_v1" computationType="1" computationVariable="v"/>
		<Computation computationExpression="15*immp_thermal*0.1^2" computationType="0" computationVariable="immp_goal"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_secant"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_restoring"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(immp_passes, 0, immp_stage) = 3" computationType="6" computationVariable=""/>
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
		<Computation computationExpression="immp_stage*step(3-immp_stage)" computationType="0" computationVariable="immp_stage"/>
		<Computation computationExpression="immp_iterations+immp_passes" computationType="0" computationVariable="immp_iterations"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_passes"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_gain"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_span"/>
		<Computation computationExpression="1-step(immp_same-2*select(step(m-0.0001), m*(v-(-immp_midway))^2/2, select(immp_traits, (v-(-immp_midway))^2/2/(immp_traits*immp_give), 0)))" computationType="2" computationVariable="immp_total"/>
		<Computation computationExpression="immp_failed+immp_total*delta(immp_outcome)" computationType="0" computationVariable="immp_failed"/>
		<Computation computationExpression="select(immp_failed, select(immp_stage-1, 2, 1), immp_outcome)" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="select(step(m-0.0001), m*(immp_v1)^2/2, select(immp_traits, (immp_v1)^2/2/(immp_traits*immp_give), 0))" computationType="2" computationVariable="immp_total"/>
		<Computation computationExpression="immp_total+immp_field-immp_inner0" computationType="0" computationVariable="immp_innerChange"/>
		<Computation computationExpression="immp_potential-immp_potential0+immp_innerChange" computationType="0" computationVariable="immp_deltaH"/>
		<Computation computationExpression="select(immp_outcome, immp_outcome, 3*(1-step(1e30-abs(immp_deltaH))))" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="immp_leaps+1" computationType="0" computationVariable="immp_leaps"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(immp_outcome, immp_outcome, 4*(1-step(-immp_kT*log(1-uniform)-immp_deltaH)))" computationType="0" computationVariable="immp_outcome"/>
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
