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
		<Variable name="immp_phase" value="0"/>
		<Variable name="immp_leaps" value="0"/>
		<Variable name="immp_moved" value="0"/>
		<Variable name="immp_stale" value="0"/>
		<Variable name="immp_fault" value="0"/>
		<Variable name="immp_culprit" value="-1"/>
		<Variable name="immp_foreign" value="0"/>
		<Variable name="immp_potential0" value="2.3161065577636655"/>
		<Variable name="immp_potential" value="2.3161065577636655"/>
		<Variable name="immp_innerChange" value="-1.048540420565935"/>
		<Variable name="immp_deltaH" value=".02749264687971542"/>
		<Variable name="immp_outcome" value="0"/>
		<Variable name="immp_kinetic" value="15.882327475839137"/>
		<Variable name="immp_fixman" value="0"/>
		<Variable name="immp_count0" value="50"/>
		<Variable name="immp_count1" value="0"/>
		<Variable name="immp_count2" value="0"/>
		<Variable name="immp_count3" value="0"/>
		<Variable name="immp_count4" value="0"/>
		<Variable name="immp_iterations" value="2817"/>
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
		<Variable name="immp_residual" value="1.3558445703108114e-11"/>
		<Variable name="immp_previous" value="8.915357915816858e-11"/>
		<Variable name="immp_overlap" value="2.4430619103890324e-12"/>
		<Variable name="immp_slope" value="1.3614181213394652e-11"/>
		<Variable name="immp_curvature" value="8.461783948344915e-12"/>
		<Variable name="immp_inner0" value="28.009794263590102"/>
		<Variable name="immp_field" value="11.078926367185028"/>
		<Variable name="immp_total" value="15.882327475839137"/>
		<Variable name="immp_rounds" value="1"/>
		<Variable name="immp_momentum0" value="0"/>
		<Variable name="immp_momentum1" value="0"/>
		<Variable name="immp_momentum2" value="0"/>
	</GlobalVariables>
	<PerDofVariables>
		<immp_x0>
			<Value x=".1924298314047516" y="-.17884668659249428" z="-.20166782229831717"/>
			<Value x=".18354819494485994" y="-.02560481973125989" z="-.21407930564927452"/>
			<Value x=".0606620153442206" y=".032496858198922306" z="-.14169711938822882"/>
			<Value x=".06483204370689738" y=".18596242646871106" z="-.1538185567559972"/>
			<Value x="-.05745595369593607" y=".2561913107761459" z="-.09193519549219908"/>
			<Value x=".1924298314047516" y="-.17884668659249428" z="-.20166782229831717"/>
			<Value x=".18354819494485994" y="-.02560481973125989" z="-.21407930564927452"/>
			<Value x=".0606620153442206" y=".032496858198922306" z="-.14169711938822882"/>
			<Value x=".06483204370689738" y=".18596242646871106" z="-.1538185567559972"/>
			<Value x="-.05745595369593607" y=".2561913107761459" z="-.09193519549219908"/>
		</immp_x0>
		<immp_v0>
			<Value x=".7666390752952932" y=".3322355681947553" z="-.6092109440208466"/>
			<Value x=".32626874434507985" y=".340753128434142" z="-.18891823038904768"/>
			<Value x=".16225637897510775" y="-.023994511388624015" z="-.17458325434362876"/>
			<Value x=".11007176060952123" y="-.030399362656192145" z="-.2736255907217137"/>
			<Value x=".30235353631401996" y=".031727370168523686" z=".03583824196299699"/>
			<Value x="0" y=".3530742421178058" z=".3426882694460267"/>
			<Value x="0" y="-.651016726605828" z=".6782709716739824"/>
			<Value x="0" y=".07476180895094348" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_v0>
		<immp_force>
			<Value x="58.222305522759" y="1.7307983129385478" z="-62.86548174836208"/>
			<Value x="-165.7088530566727" y="-374.29352857014794" z="186.3534511471354"/>
			<Value x="409.8528471545214" y="355.152040972996" z="-281.48324680907837"/>
			<Value x="-323.2420422246765" y="1.719478725880344" z="143.14713618774223"/>
			<Value x="20.875742604068776" y="15.691210558333102" z="14.848141222562848"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_force>
		<immp_q>
			<Value x=".1924298314047516" y="-.17884668659249428" z="-.20166782229831717"/>
			<Value x=".18354819494485994" y="-.02560481973125989" z="-.21407930564927452"/>
			<Value x=".0606620153442206" y=".032496858198922306" z="-.14169711938822882"/>
			<Value x=".06483204370689738" y=".18596242646871106" z="-.1538185567559972"/>
			<Value x="-.05745595369593607" y=".2561913107761459" z="-.09193519549219908"/>
			<Value x=".1924298314047516" y="-.17884668659249428" z="-.20166782229831717"/>
			<Value x=".18354819494485994" y="-.02560481973125989" z="-.21407930564927452"/>
			<Value x=".0606620153442206" y=".032496858198922306" z="-.14169711938822882"/>
			<Value x=".06483204370689738" y=".18596242646871106" z="-.1538185567559972"/>
			<Value x="-.05745595369593607" y=".2561913107761459" z="-.09193519549219908"/>
		</immp_q>
		<immp_p>
			<Value x="15.882327475839137" y="15.882327475839137" z="15.882327475839137"/>
			<Value x="15.882327475839137" y="15.882327475839137" z="15.882327475839137"/>
			<Value x="15.882327475839137" y="15.882327475839137" z="15.882327475839137"/>
			<Value x="15.882327475839137" y="15.882327475839137" z="15.882327475839137"/>
			<Value x="15.882327475839137" y="15.882327475839137" z="15.882327475839137"/>
			<Value x="15.882327475839137" y="15.882327475839137" z="15.882327475839137"/>
			<Value x="15.882327475839137" y="15.882327475839137" z="15.882327475839137"/>
			<Value x="15.882327475839137" y="15.882327475839137" z="15.882327475839137"/>
			<Value x="15.882327475839137" y="15.882327475839137" z="15.882327475839137"/>
			<Value x="15.882327475839137" y="15.882327475839137" z="15.882327475839137"/>
		</immp_p>
		<immp_r>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="-2.361335487087099e-06" y="-1.5705243952002235e-06" z="9.885995156388994e-07"/>
			<Value x="-9.169340659453615e-07" y="-1.3534996973207924e-06" z="-2.876807434493145e-07"/>
			<Value x="4.588989835603921e-07" y="-4.3159742860177097e-07" z="0"/>
			<Value x="-1.1774167498011107e-06" y="0" z="0"/>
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
			<Value x="1.806519997793127" y="-.38865549557073786" z="-1.6044480985640779"/>
			<Value x="1.9449240061664406" y="1.1892496949850877" z="4.528396176358717"/>
			<Value x="-2.124827776679516" y="-1.6180415179971008" z="0"/>
			<Value x="-.33576204530047415" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_eta>
		<immp_force0>
			<Value x="106.54725612530156" y="-8.8170357751169" z="-107.86153252804503"/>
			<Value x="-184.9989047069952" y="-270.9660425935418" z="234.48402260134293"/>
			<Value x="263.0387327095218" y="272.72734930637364" z="-198.44856886821196"/>
			<Value x="-218.79334665826144" y="-21.922007262098383" z="41.14813199341636"/>
			<Value x="34.20626253043326" y="28.977736324383486" z="30.677946801497733"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_force0>
		<immp_kick>
			<Value x=".04594517826808406" y=".0018112946994493179" z="-.03398313652592866"/>
			<Value x="-.08641121041651936" y="-.21040858122648037" z=".10243253294924819"/>
			<Value x=".17993727653686833" y=".19706260719883215" z="-.14639242160739374"/>
			<Value x="-.14223146372119047" y="-.0031779001117584697" z=".054833092096721846"/>
			<Value x="-.0005051641579261409" y=".013604760011036908" z=".02383891140890388"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_kick>
		<immp_midway>
			<Value x=".7703219991024645" y=".3293938444394077" z="-.6120312019161996"/>
			<Value x=".3229312095793552" y=".35654232507653066" z="-.19712605228196314"/>
			<Value x=".15111872917399558" y="-.03188763457022113" z="-.15690644276158514"/>
			<Value x=".11969002717222632" y="-.03917082033779466" z="-.26889045294188924"/>
			<Value x=".30320190541304964" y=".035385789264517326" z=".025406667732946787"/>
			<Value x="0" y=".30942562778050164" z=".3252352051911032"/>
			<Value x="0" y="-.7422522690564265" z=".623950043200787"/>
			<Value x="0" y=".06630145003148018" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_midway>
		<immp_v1>
			<Value x=".7666390752952932" y=".3322355681947553" z="-.6092109440208466"/>
			<Value x=".32626874434507985" y=".340753128434142" z="-.18891823038904768"/>
			<Value x=".16225637897510775" y="-.023994511388624015" z="-.17458325434362876"/>
			<Value x=".11007176060952123" y="-.030399362656192145" z="-.2736255907217137"/>
			<Value x=".30235353631401996" y=".031727370168523686" z=".03583824196299699"/>
			<Value x="0" y=".3530742421178058" z=".3426882694460267"/>
			<Value x="0" y="-.651016726605828" z=".6782709716739824"/>
			<Value x="0" y=".07476180895094348" z="0"/>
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
		<Computation computationExpression="decay*immp_v0+sqrt(1-decay^2)*v; decay=exp(-immp_friction*1*dt)" computationType="1" computationVariable="immp_v0"/>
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
