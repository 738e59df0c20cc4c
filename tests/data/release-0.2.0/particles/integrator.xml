<?xml version="1.0" ?>
<Integrator constraintTolerance="1e-05" integrationForceGroups="536870911" kineticEnergyExpression="(step(m-0.0001))*select(delta(v-immp_v0)+delta(immp_version-1), immp_kinetic*0.06666666666666667, m*v*v/2)" randomSeed="7" stepSize=".016" type="CustomIntegrator" version="3">
	<GlobalVariables>
		<Variable name="immp_version" value="2"/>
		<Variable name="immp_kT" value="2.494338785445972"/>
		<Variable name="immp_friction" value="5"/>
		<Variable name="immp_zFriction" value="-1"/>
		<Variable name="immp_penaltyScale" value="1"/>
		<Variable name="immp_fixCenter" value="0"/>
		<Variable name="immp_volatile" value="0"/>
		<Variable name="immp_stepsLeft" value="0"/>
		<Variable name="immp_fresh" value="0"/>
		<Variable name="immp_phase" value="0"/>
		<Variable name="immp_leaps" value="1"/>
		<Variable name="immp_moved" value="30"/>
		<Variable name="immp_stale" value="0"/>
		<Variable name="immp_fault" value="0"/>
		<Variable name="immp_culprit" value="-1"/>
		<Variable name="immp_foreign" value="0"/>
		<Variable name="immp_potential0" value="8.073605940825331"/>
		<Variable name="immp_potential" value="8.073605940825331"/>
		<Variable name="immp_innerChange" value="-2.1124893014340955"/>
		<Variable name="immp_deltaH" value=".0679271568238331"/>
		<Variable name="immp_outcome" value="0"/>
		<Variable name="immp_kinetic" value="6.652087694854894"/>
		<Variable name="immp_fixman" value="0"/>
		<Variable name="immp_count0" value="49"/>
		<Variable name="immp_count1" value="0"/>
		<Variable name="immp_count2" value="0"/>
		<Variable name="immp_count3" value="0"/>
		<Variable name="immp_count4" value="1"/>
		<Variable name="immp_iterations" value="1562"/>
		<Variable name="immp_epsilon" value="1.1102230246251565e-16"/>
		<Variable name="immp_thermal" value="2.494338785445972"/>
		<Variable name="immp_stride" value=".23713992523292504"/>
		<Variable name="immp_probe" value="1.139746031080089e-06"/>
		<Variable name="immp_exact" value="3.7415081781689584e-11"/>
		<Variable name="immp_tight" value="3.7415081781689584e-11"/>
		<Variable name="immp_loose" value="7.65687810340064e-06"/>
		<Variable name="immp_same" value=".00024943387854459723"/>
		<Variable name="immp_give" value="1"/>
		<Variable name="immp_alpha" value=".9848129665705495"/>
		<Variable name="immp_beta" value=".05621190664691423"/>
		<Variable name="immp_decay" value="2.878626682477348"/>
		<Variable name="immp_batched" value="1"/>
		<Variable name="immp_solved" value="1"/>
		<Variable name="immp_failed" value="0"/>
		<Variable name="immp_fellBack" value="0"/>
		<Variable name="immp_passes" value="5"/>
		<Variable name="immp_nextCheck" value="5"/>
		<Variable name="immp_descents" value="0"/>
		<Variable name="immp_goal" value="3.7415081781689584e-11"/>
		<Variable name="immp_secant" value="1"/>
		<Variable name="immp_restoring" value="0"/>
		<Variable name="immp_returning" value="1"/>
		<Variable name="immp_guessEnd" value="2"/>
		<Variable name="immp_conjugate" value="0"/>
		<Variable name="immp_misses" value="0"/>
		<Variable name="immp_residual" value="4.457873730879246e-06"/>
		<Variable name="immp_previous" value="37.41508178168958"/>
		<Variable name="immp_overlap" value="-3.3971098639196465e-13"/>
		<Variable name="immp_slope" value=".013035662629574384"/>
		<Variable name="immp_curvature" value=".7871434947868373"/>
		<Variable name="immp_stage" value="0"/>
		<Variable name="immp_inner0" value="19.664679405491935"/>
		<Variable name="immp_field" value="10.900102409202946"/>
		<Variable name="immp_total" value="6.652087694854894"/>
		<Variable name="immp_momentum0" value="0"/>
		<Variable name="immp_momentum1" value="0"/>
		<Variable name="immp_momentum2" value="0"/>
		<Variable name="immp_rounds" value="0"/>
		<Variable name="immp_task" value="0"/>
		<Variable name="immp_started" value="1"/>
		<Variable name="immp_keptUniform" value=".26173473974378875"/>
		<Variable name="immp_drawnKT" value="2.494338785445972"/>
		<Variable name="immp_drawnPenalty" value="5.101301730663094"/>
		<Variable name="immp_keptAcrossChange" value="0"/>
		<Variable name="immp_evaluations" value="51"/>
		<Variable name="immp_seed" value="0"/>
		<Variable name="immp_velocitySet" value="1"/>
		<Variable name="immp_velocityFactor" value="0"/>
		<Variable name="immp_velocityNorm" value="0"/>
		<Variable name="immp_velocityRest" value="45.20114861853027"/>
		<Variable name="immp_deformed" value="1"/>
		<Variable name="immp_rounding" value=".22862461075098614"/>
		<Variable name="immp_notFinite" value="0"/>
		<Variable name="immp_massSquares" value="3127.117911000016"/>
		<Variable name="immp_layout" value="2"/>
	</GlobalVariables>
	<PerDofVariables>
		<immp_x0>
			<Value x=".26311987647069945" y="-.030191072774483987" z="-.016012306528346155"/>
			<Value x=".16742967670481432" y=".08386192496265785" z=".02337423495074055"/>
			<Value x=".01942971113111273" y=".04129444991165588" z=".023235116437372264"/>
			<Value x="-.08030981442870853" y=".12559388220477768" z=".10485394552364072"/>
			<Value x="-.22891377734830307" y=".08587684865944452" z=".11229830821959906"/>
			<Value x=".26311987647069945" y="-.030191072774483987" z="-.016012306528346155"/>
			<Value x=".16742967670481432" y=".08386192496265785" z=".02337423495074055"/>
			<Value x=".01942971113111273" y=".04129444991165588" z=".023235116437372264"/>
			<Value x="-.08030981442870853" y=".12559388220477768" z=".10485394552364072"/>
			<Value x="-.22891377734830307" y=".08587684865944452" z=".11229830821959906"/>
		</immp_x0>
		<immp_v0>
			<Value x="-.16676775997784668" y="-.03212051931987249" z="-.15307690937640875"/>
			<Value x="-.11747047093454503" y=".009878622016837367" z="-.15505332619763557"/>
			<Value x="-.08592338262153858" y="-.09923652492866558" z="-.3220563852953624"/>
			<Value x="-.13926684122796104" y="-.27051895902863543" z="-.2103039683112898"/>
			<Value x="-.0827291688323963" y="-.4076814118312039" z=".18722676975181618"/>
			<Value x="0" y="-.3628578785205023" z="0"/>
			<Value x="0" y="-.13052609825167036" z="-.2571946383831627"/>
			<Value x="0" y=".38380527372021167" z=".7180275598191571"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_v0>
		<immp_force>
			<Value x="28.59781131655743" y="67.3956926538245" z="-113.75051728716765"/>
			<Value x="-79.88854532691036" y="99.09902483031645" z="230.70767495847076"/>
			<Value x="-397.3367314873315" y="-629.651373016493" z="-180.712465862714"/>
			<Value x="377.1056262295771" y="763.5398126825812" z="305.66983367329954"/>
			<Value x="71.52183926810733" y="-300.3831571502292" z="-241.91452548188857"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_force>
		<immp_q>
			<Value x=".26311987647069945" y="-.030191072774483987" z="-.016012306528346155"/>
			<Value x=".16742967670481432" y=".08386192496265785" z=".02337423495074055"/>
			<Value x=".01942971113111273" y=".04129444991165588" z=".023235116437372264"/>
			<Value x="-.08030981442870853" y=".12559388220477768" z=".10485394552364072"/>
			<Value x="-.22891377734830307" y=".08587684865944452" z=".11229830821959906"/>
			<Value x=".26311987647069945" y="-.030191072774483987" z="-.016012306528346155"/>
			<Value x=".16742967670481432" y=".08386192496265785" z=".02337423495074055"/>
			<Value x=".01942971113111273" y=".04129444991165588" z=".023235116437372264"/>
			<Value x="-.08030981442870853" y=".12559388220477768" z=".10485394552364072"/>
			<Value x="-.22891377734830307" y=".08587684865944452" z=".11229830821959906"/>
		</immp_q>
		<immp_p>
			<Value x="6.652087694854894" y="6.652087694854894" z="6.652087694854894"/>
			<Value x="6.652087694854894" y="6.652087694854894" z="6.652087694854894"/>
			<Value x="6.652087694854894" y="6.652087694854894" z="6.652087694854894"/>
			<Value x="6.652087694854894" y="6.652087694854894" z="6.652087694854894"/>
			<Value x="6.652087694854894" y="6.652087694854894" z="6.652087694854894"/>
			<Value x="6.652087694854894" y="6.652087694854894" z="6.652087694854894"/>
			<Value x="6.652087694854894" y="6.652087694854894" z="6.652087694854894"/>
			<Value x="6.652087694854894" y="6.652087694854894" z="6.652087694854894"/>
			<Value x="6.652087694854894" y="6.652087694854894" z="6.652087694854894"/>
			<Value x="6.652087694854894" y="6.652087694854894" z="6.652087694854894"/>
		</immp_p>
		<immp_r>
			<Value x="-.2336339540871332" y=".094903265421118" z="-.9226561830143021"/>
			<Value x="-.1309197818420821" y=".14061393700301478" z="-.2387511248036614"/>
			<Value x="-.13091942084801364" y=".17701507567743108" z="-.5888966758520748"/>
			<Value x=".033423439881931624" y=".2501951776744271" z=".0825987185191504"/>
			<Value x=".03341688000342698" y=".5902201206229731" z="-.26617575926870524"/>
			<Value x="-5.07551948107348e-05" y="-3.67702315786575e-05" z="-9.560375646396405e-07"/>
			<Value x="2.4063202372353633e-05" y="2.957332990775191e-06" z="-5.738031660262877e-06"/>
			<Value x="1.767126251050414e-05" y="3.188679547977413e-05" z="-4.5515574285115434e-06"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_r>
		<immp_start>
			<Value x=".18224621275082997" y=".05718877228321279" z=".09081713637674521"/>
			<Value x=".07822025612238992" y=".056650068244785565" z=".275797835841794"/>
			<Value x="-.13753764689164105" y="-.25532085521902415" z=".23004589990385185"/>
			<Value x=".3471080616528305" y=".7068042032175788" z=".395666795677296"/>
			<Value x=".11844205794513477" y=".24429625250239032" z="-.32471003217977973"/>
			<Value x="0" y=".3628578785205023" z="0"/>
			<Value x="0" y=".13052609825167036" z=".2571946383831627"/>
			<Value x="0" y="-.38380527372021167" z="-.7180275598191571"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_start>
		<immp_eta>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="1.6253226729969183" y="4.513160297069641" z="4.784864174905577"/>
			<Value x="1.4680570213593218" y="-1.3040215918554148" z="-.24895115475743956"/>
			<Value x="-1.0025474889981205" y=".18959730530875002" z="-1.5434276047704112"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_eta>
		<immp_kick>
			<Value x=".015478452772983285" y=".025068252963340303" z="-.06225977299966354"/>
			<Value x="-.039250214812155106" y=".06652869026162293" z=".12074450964415845"/>
			<Value x="-.22346102951317964" y="-.3545573801476897" z="-.09201048539151055"/>
			<Value x=".20784122042486944" y=".4362852441889433" z=".18536282736600618"/>
			<Value x=".03571288911273846" y="-.16338515932881356" z="-.13748326242796355"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_kick>
		<immp_midway>
			<Value x="-.1595166195554163" y="-.04705740248141414" z="-.13012744365528797"/>
			<Value x="-.09841700321972906" y=".020187419028821978" z="-.17433470123058967"/>
			<Value x="-.0738135115702403" y="-.07285195481014715" z="-.3582544405392476"/>
			<Value x="-.14786327759062032" y="-.30135585233290096" z="-.20477181054540797"/>
			<Value x="-.11103424606980922" y="-.39820836361227563" z=".21087593332971183"/>
			<Value x="0" y="-.3767652961534717" z="0"/>
			<Value x="0" y="-.0544078528312769" z="-.42101722533394526"/>
			<Value x="0" y=".5180437185960018" z=".7365977073598168"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_midway>
		<immp_v1>
			<Value x="-.16676775997784668" y="-.03212051931987249" z="-.15307690937640875"/>
			<Value x="-.11747047093454503" y=".009878622016837367" z="-.15505332619763557"/>
			<Value x="-.08592338262153858" y="-.09923652492866558" z="-.3220563852953624"/>
			<Value x="-.13926684122796104" y="-.27051895902863543" z="-.2103039683112898"/>
			<Value x="-.0827291688323963" y="-.4076814118312039" z=".18722676975181618"/>
			<Value x="0" y="-.3628578785205023" z="0"/>
			<Value x="0" y="-.13052609825167036" z="-.2571946383831627"/>
			<Value x="0" y=".38380527372021167" z=".7180275598191571"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_v1>
		<immp_force0>
			<Value x="-34.914299136129976" y="15.67875389679661" z="-116.5605386585654"/>
			<Value x="-31.172923629699095" y="222.18581505657818" z="277.8853927842872"/>
			<Value x="-316.7342724080757" y="-625.5288542740941" z="-200.98049609218776"/>
			<Value x="322.09215977343416" y="615.3960415339793" z="194.99118318108464"/>
			<Value x="60.729335400470575" y="-227.73175621325993" z="-155.33554121461864"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_force0>
		<immp_traits>
			<Value x="0" y="1" z="2"/>
			<Value x="0" y="1" z="2"/>
			<Value x="0" y="1" z="2"/>
			<Value x="0" y="1" z="2"/>
			<Value x="0" y="1" z="2"/>
			<Value x="0" y=".07774228408827435" z="0"/>
			<Value x="0" y=".07674256348092302" z=".4064279093138287"/>
			<Value x="0" y=".07774228408827438" z=".4064279093138287"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_traits>
		<immp_shapeWeight>
			<Value x=".5368945935550566" y="-.01955298333268815" z=".8216831501152915"/>
			<Value x=".5160644896147031" y="-.42311749320249725" z=".5428555545814941"/>
			<Value x="1.7151644175918006" y="1.0596328430878559" z="-.5224747361349831"/>
			<Value x="-.8542570985843891" y="-.5107225825787385" z=".22258647901925308"/>
			<Value x="-1.913866402177171" y="-.106239783973932" z="-1.0646504475810556"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_shapeWeight>
	</PerDofVariables>
	<Computations>
		<Computation computationExpression="immp_fresh+(delta(immp_task-2)) = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_stale"/>
		<Computation computationExpression="select(step(m-0.0001), v, immp_v0)" computationType="1" computationVariable="v"/>
		<Computation computationExpression="immp_task != 3" computationType="6" computationVariable=""/>
		<Computation computationExpression="(step(m-0.0001))*(1-delta(v-immp_v0))" computationType="2" computationVariable="immp_velocitySet"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_velocityFactor"/>
		<Computation computationExpression="immp_velocitySet &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="(step(m-0.0001))*m*immp_v0*immp_v0" computationType="2" computationVariable="immp_velocityNorm"/>
		<Computation computationExpression="(step(m-0.0001))*m*v*immp_v0" computationType="2" computationVariable="immp_velocityFactor"/>
		<Computation computationExpression="select(immp_velocityNorm, immp_velocityFactor/immp_velocityNorm, 0)" computationType="0" computationVariable="immp_velocityFactor"/>
		<Computation computationExpression="(step(m-0.0001))*m*(v-immp_velocityFactor*immp_v0)^2" computationType="2" computationVariable="immp_velocityRest"/>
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
		<Computation computationExpression="select((step(m-0.0001)), v, immp_velocityFactor*immp_v0)" computationType="1" computationVariable="v"/>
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
		<Computation computationExpression="select(step(1e-5-abs(immp_massSquares/3127.1179110000135-1)), immp_fault, 9)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="v" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_task = 1" computationType="6" computationVariable=""/>
		<Computation computationExpression="(step(m-0.0001))*abs(x-immp_x0)/(abs(x)+abs(immp_x0)+1e-30)" computationType="2" computationVariable="immp_moved"/>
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
		<Computation computationExpression="(step(m-0.0001))*abs(x-immp_x0)/(abs(x)+abs(immp_x0)+1e-30)" computationType="2" computationVariable="immp_moved"/>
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
		<Computation computationExpression="x" computationType="1" computationVariable="immp_midway"/>
		<Computation computationExpression="x" computationType="1" computationVariable="immp_q"/>
		<Computation computationExpression="1/immp_penaltyScale" computationType="0" computationVariable="immp_give"/>
		<Computation computationExpression="65536.0" computationType="0" computationVariable="immp_gain"/>
		<Computation computationExpression="1+2^-26" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), 0, step(2^-28-abs(f29/65536.0-1-2^-26)))" computationType="2" computationVariable="immp_epsilon"/>
		<Computation computationExpression="select(immp_epsilon, 2^-53, 2^-24)" computationType="0" computationVariable="immp_epsilon"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_recall"/>
		<Computation computationExpression="select(step(m-0.0001), immp_traits, immp_give*(f29/65536.0)^2)" computationType="1" computationVariable="immp_traits"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_recall"/>
		<Computation computationExpression="select(step(m-0.0001), m*immp_v0*immp_v0, 0)" computationType="2" computationVariable="immp_thermal"/>
		<Computation computationExpression="max(max(immp_kT, 0.1), immp_thermal/240)" computationType="0" computationVariable="immp_thermal"/>
		<Computation computationExpression="0.1*sqrt(14.027/immp_thermal)" computationType="0" computationVariable="immp_stride"/>
		<Computation computationExpression="immp_stride*immp_epsilon^(1/3)" computationType="0" computationVariable="immp_probe"/>
		<Computation computationExpression="max(select(immp_friction, (1.5e-11*immp_thermal), (1.5e-17*immp_thermal)), 26.0278263077169*(2*immp_epsilon/(2*immp_probe))^2)" computationType="0" computationVariable="immp_tight"/>
		<Computation computationExpression="max(select(immp_friction, (1.5e-11*immp_thermal), (1.5e-17*immp_thermal)), 26.0278263077169*(2*immp_epsilon/(dt))^2)" computationType="0" computationVariable="immp_exact"/>
		<Computation computationExpression="max(immp_tight, select(immp_friction, (3.069702539236922e-06*immp_thermal*min(1, immp_give)), 0))" computationType="0" computationVariable="immp_loose"/>
		<Computation computationExpression="max(immp_thermal*0.01^2, 1e4*immp_exact/15)" computationType="0" computationVariable="immp_same"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_rounds"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_failed"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_solved"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_stage"/>
		<Computation computationExpression="immp_stage*(1-immp_failed) &gt; 0" computationType="7" computationVariable=""/>
		<Computation computationExpression="immp_solved &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_stage = 1" computationType="6" computationVariable=""/>
		<Computation computationExpression="select(step(50-immp_rounds), 0, 1e30)" computationType="1" computationVariable="immp_start"/>
		<Computation computationExpression="immp_tight" computationType="0" computationVariable="immp_goal"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_secant"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_returning"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_restoring"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_stage = 2" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_v0" computationType="1" computationVariable="immp_start"/>
		<Computation computationExpression="1e29" computationType="0" computationVariable="immp_goal"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_secant"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_returning"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_restoring"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_stage = 3" computationType="6" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), immp_v0, select(immp_traits, immp_v0+step(immp_residual-max(100*immp_tight, immp_started*delta(immp_velocitySet*(1-immp_fresh)+immp_moved*immp_deformed)*4*(3.069702539236922e-06*immp_thermal*min(1, immp_give))))*immp_r, 0))" computationType="1" computationVariable="immp_start"/>
		<Computation computationExpression="immp_loose" computationType="0" computationVariable="immp_goal"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_secant"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_returning"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_restoring"/>
		<Computation computationExpression="immp_foreign &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001)*delta(immp_foreign-1), immp_v0, sqrt(select(step(m-0.0001), immp_kT/m, immp_kT*immp_traits))*gaussian)" computationType="1" computationVariable="immp_start"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), immp_start, 0)" computationType="1" computationVariable="v"/>
		<Computation computationExpression="0" computationType="1" computationVariable="immp_p"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_descents"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_solved"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_passes"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_conjugate"/>
		<Computation computationExpression="1000000000.0" computationType="0" computationVariable="immp_guessEnd"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_nextCheck"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), immp_q, immp_q)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="65536.0" computationType="0" computationVariable="immp_gain"/>
		<Computation computationExpression="select(step(m-0.0001), x, f29/65536.0)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_gain"/>
		<Computation computationExpression="x" computationType="1" computationVariable="immp_q"/>
		<Computation computationExpression="immp_passes+1" computationType="0" computationVariable="immp_passes"/>
		<Computation computationExpression="select(immp_secant*step(immp_passes-immp_guessEnd), dt, -immp_probe)" computationType="0" computationVariable="immp_span"/>
		<Computation computationExpression="immp_secant*step(immp_passes-immp_guessEnd)/dt+immp_restoring/immp_stride" computationType="0" computationVariable="immp_pull"/>
		<Computation computationExpression="select(immp_conjugate, 0, immp_alpha)" computationType="0" computationVariable="immp_relaxation"/>
		<Computation computationExpression="select(immp_conjugate, 1, immp_beta)" computationType="0" computationVariable="immp_momentum"/>
		<Computation computationExpression="select(step(m-0.0001), immp_q, select(step(1000.0-abs(f29/65536.0+immp_p)), f29/65536.0+immp_p, 1000.0))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), 0, f31/256.0)" computationType="1" computationVariable="immp_p"/>
		<Computation computationExpression="v+select(step(m-0.0001), f31/256.0/m, x)" computationType="1" computationVariable="v"/>
		<Computation computationExpression="immp_descents &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), m*(v-immp_r)^2, immp_traits*x*x)" computationType="2" computationVariable="immp_curvature"/>
		<Computation computationExpression="select(step(m-0.0001), immp_r+length*(v-immp_r), v+(length-1)*x); length=select(immp_curvature, immp_slope/immp_curvature, 0)" computationType="1" computationVariable="v"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), select(step(1000000.0-abs(v)), v, 1000000.0), immp_q)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), immp_q, select(step(1000000.0-abs(f30/65536.0-immp_start-immp_traits*v)), f30/65536.0-immp_start-immp_traits*v, 1000000.0))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_passes &gt;= immp_nextCheck" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_residual" computationType="0" computationVariable="immp_previous"/>
		<Computation computationExpression="1e30*(1-step(500000.0-abs(select(step(m-0.0001), v, x))))+select(step(m-0.0001), 0, x*x/(1-immp_traits/immp_give+immp_traits))" computationType="2" computationVariable="immp_residual"/>
		<Computation computationExpression="delta(immp_secant-immp_secant*step(immp_passes-immp_guessEnd))*step(immp_goal-immp_residual)" computationType="0" computationVariable="immp_solved"/>
		<Computation computationExpression="immp_returning*(immp_solved+(1-immp_fellBack)*(1-immp_conjugate)*immp_secant*step(immp_passes-immp_guessEnd)*step((0.006*immp_thermal)-immp_residual)) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="1-step(immp_same-2*select(step(m-0.0001), m*(select(step(m-0.0001), v, immp_start+immp_traits*v)+immp_midway)^2/2, select(immp_traits, (select(step(m-0.0001), v, immp_start+immp_traits*v)+immp_midway)^2/2/immp_traits, 0)))" computationType="2" computationVariable="immp_misses"/>
		<Computation computationExpression="immp_solved*(1-delta(immp_misses))" computationType="0" computationVariable="immp_failed"/>
		<Computation computationExpression="delta(immp_misses)" computationType="0" computationVariable="immp_solved"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_conjugate &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_passes+1" computationType="0" computationVariable="immp_nextCheck"/>
		<Computation computationExpression="immp_solved+immp_failed = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="1-step(1e20-immp_residual)*step(285-immp_descents)" computationType="0" computationVariable="immp_failed"/>
		<Computation computationExpression="select(step(m-0.0001), 0, x*immp_r/(1-immp_traits/immp_give+immp_traits))" computationType="2" computationVariable="immp_overlap"/>
		<Computation computationExpression="select(step(m-0.0001), 0, (x/(1-immp_traits/immp_give+immp_traits)+select(immp_descents, max(0, immp_residual-immp_overlap^2/immp_residual)/sqrt(immp_previous)*immp_p, 0))/sqrt(immp_residual+1e-30))" computationType="1" computationVariable="immp_p"/>
		<Computation computationExpression="immp_p*x" computationType="2" computationVariable="immp_slope"/>
		<Computation computationExpression="immp_descents+1" computationType="0" computationVariable="immp_descents"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), v, x)" computationType="1" computationVariable="immp_r"/>
		<Computation computationExpression="(immp_secant-immp_secant*step(immp_passes-immp_guessEnd))*step((0.15000000000000002*immp_thermal)-immp_residual) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_guessEnd"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_descents"/>
		<Computation computationExpression="0" computationType="1" computationVariable="immp_p"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_solved+immp_failed &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_iterations+immp_passes" computationType="0" computationVariable="immp_iterations"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_solved &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_stage = 3" computationType="6" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), v, immp_start+immp_traits*v)" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="select(step(m-0.0001), m*(immp_v0)^2/2, select(immp_traits, (immp_v0)^2/2/immp_traits, 0))" computationType="2" computationVariable="immp_kinetic"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_restoring*(1-delta(immp_descents)) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), immp_q+immp_stride*select(step(1000000.0-abs(v)), v, 1000000.0), immp_q)" computationType="1" computationVariable="immp_q"/>
		<Computation computationExpression="immp_rounds+1" computationType="0" computationVariable="immp_rounds"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(immp_stage-3, immp_stage+1-immp_restoring*(1-delta(immp_descents)), 0)" computationType="0" computationVariable="immp_stage"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_span"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_relaxation"/>
		<Computation computationExpression="select(immp_failed, immp_midway, immp_q)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="1-delta(x-immp_x0)" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="x" computationType="1" computationVariable="immp_x0"/>
		<Computation computationExpression="f" computationType="1" computationVariable="immp_force"/>
		<Computation computationExpression="energy" computationType="0" computationVariable="immp_potential0"/>
		<Computation computationExpression="immp_evaluations+1" computationType="0" computationVariable="immp_evaluations"/>
		<Computation computationExpression="immp_stale+immp_moved = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_force" computationType="1" computationVariable="immp_force"/>
		<Computation computationExpression="immp_potential0" computationType="0" computationVariable="immp_potential0"/>
		<Computation computationExpression="immp_evaluations" computationType="0" computationVariable="immp_evaluations"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_stale"/>
		<Computation computationExpression="1-step(1e30-abs(immp_force+immp_v0))" computationType="2" computationVariable="immp_notFinite"/>
		<Computation computationExpression="select(immp_fault, immp_fault, select(immp_notFinite+1-step(1e30-abs(immp_potential0)), 8, 0))" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="select(immp_fault, immp_fault, immp_failed*select(immp_stage-1, 5, 7))" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="-1" computationType="0" computationVariable="immp_culprit"/>
		<Computation computationExpression="select(immp_fault, immp_foreign, 0)" computationType="0" computationVariable="immp_foreign"/>
		<Computation computationExpression="select(immp_fault, immp_started, 1)" computationType="0" computationVariable="immp_started"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(immp_fault, 0, immp_phase+(delta(immp_task-0)))" computationType="0" computationVariable="immp_phase"/>
		<Computation computationExpression="immp_phase*(delta(immp_task-0)) &gt;= 1" computationType="6" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_phase"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_leaps"/>
		<Computation computationExpression="immp_force" computationType="1" computationVariable="immp_force0"/>
		<Computation computationExpression="select(step(m-0.0001), m*immp_v0*immp_v0, 0)" computationType="2" computationVariable="immp_thermal"/>
		<Computation computationExpression="max(max(immp_kT, 0.1), immp_thermal/240)" computationType="0" computationVariable="immp_thermal"/>
		<Computation computationExpression="0.1*sqrt(14.027/immp_thermal)" computationType="0" computationVariable="immp_stride"/>
		<Computation computationExpression="immp_stride*immp_epsilon^(1/3)" computationType="0" computationVariable="immp_probe"/>
		<Computation computationExpression="max(select(immp_friction, (1.5e-11*immp_thermal), (1.5e-17*immp_thermal)), 26.0278263077169*(2*immp_epsilon/(2*immp_probe))^2)" computationType="0" computationVariable="immp_tight"/>
		<Computation computationExpression="max(select(immp_friction, (1.5e-11*immp_thermal), (1.5e-17*immp_thermal)), 26.0278263077169*(2*immp_epsilon/(dt))^2)" computationType="0" computationVariable="immp_exact"/>
		<Computation computationExpression="max(immp_tight, select(immp_friction, (3.069702539236922e-06*immp_thermal*min(1, immp_give)), 0))" computationType="0" computationVariable="immp_loose"/>
		<Computation computationExpression="max(immp_thermal*0.01^2, 1e4*immp_exact/15)" computationType="0" computationVariable="immp_same"/>
		<Computation computationExpression="4/(high+low)^2; low=sqrt(0.5910065365303074*min(1, immp_give)); high=sqrt(1.5539934634696926*max(1, immp_give))" computationType="0" computationVariable="immp_alpha"/>
		<Computation computationExpression="((high-low)/(high+low))^2; low=sqrt(0.5910065365303074*min(1, immp_give)); high=sqrt(1.5539934634696926*max(1, immp_give))" computationType="0" computationVariable="immp_beta"/>
		<Computation computationExpression="-log(max(immp_beta, 0.0064))" computationType="0" computationVariable="immp_decay"/>
		<Computation computationExpression="step(285*immp_decay-100)*step(4-max(immp_give, 1/immp_give))" computationType="0" computationVariable="immp_batched"/>
		<Computation computationExpression="immp_potential0" computationType="0" computationVariable="immp_potential"/>
		<Computation computationExpression="-immp_probe" computationType="0" computationVariable="immp_span"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_failed"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_fellBack"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_solved"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_stage"/>
		<Computation computationExpression="immp_stage*(1-immp_failed) &gt; 0" computationType="7" computationVariable=""/>
		<Computation computationExpression="immp_solved &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_stage = 1" computationType="6" computationVariable=""/>
		<Computation computationExpression="sqrt(select(step(m-0.0001), immp_kT/m, immp_kT*immp_traits))*gaussian" computationType="1" computationVariable="immp_start"/>
		<Computation computationExpression="immp_tight" computationType="0" computationVariable="immp_goal"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_secant"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_returning"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_restoring"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_stage &gt;= 4" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_stage = 5" computationType="6" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), immp_q+dt*select(step(1000000.0-abs(immp_v1)), immp_v1, 1000000.0), immp_q)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="65536.0" computationType="0" computationVariable="immp_gain"/>
		<Computation computationExpression="select(step(m-0.0001), x, f29/65536.0)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_gain"/>
		<Computation computationExpression="x" computationType="1" computationVariable="immp_q"/>
		<Computation computationExpression="f" computationType="1" computationVariable="immp_force"/>
		<Computation computationExpression="energy" computationType="0" computationVariable="immp_potential"/>
		<Computation computationExpression="immp_leaps+1" computationType="0" computationVariable="immp_leaps"/>
		<Computation computationExpression="immp_evaluations+1" computationType="0" computationVariable="immp_evaluations"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), immp_q, select(step(1000000.0-abs(immp_eta/sqrt(immp_thermal))), immp_eta/sqrt(immp_thermal), 1000000.0))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), -sqrt(immp_thermal)*f31/256.0/m, 0)" computationType="1" computationVariable="immp_kick"/>
		<Computation computationExpression="(1-delta(immp_leaps))*(1-delta(immp_leaps-1)) = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="m*immp_kick*immp_kick/2" computationType="2" computationVariable="immp_field"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), immp_q+immp_probe*select(step(1000000.0-abs(immp_kick)), immp_kick, 1000000.0), select(step(1000000.0-abs(immp_eta/sqrt(immp_thermal))), immp_eta/sqrt(immp_thermal), 1000000.0))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), (1+(1-delta(immp_leaps))*(1-delta(immp_leaps-1)))*dt/2*(immp_force+(sqrt(immp_thermal)*f31/256.0+m*immp_kick)/immp_probe)/m, 0)" computationType="1" computationVariable="immp_kick"/>
		<Computation computationExpression="immp_stage = 4" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_fixCenter &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), delta(immp_traits-0)*m*immp_v0, 0)" computationType="2" computationVariable="immp_momentum0"/>
		<Computation computationExpression="select(step(m-0.0001), delta(immp_traits-1)*m*immp_v0, 0)" computationType="2" computationVariable="immp_momentum1"/>
		<Computation computationExpression="select(step(m-0.0001), delta(immp_traits-2)*m*immp_v0, 0)" computationType="2" computationVariable="immp_momentum2"/>
		<Computation computationExpression="immp_v0-select(step(m-0.0001), select(immp_traits, select(immp_traits-1, immp_momentum2, immp_momentum1), immp_momentum0)/72.151, 0)" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), m*(immp_v0)^2/2, select(immp_traits, (immp_v0)^2/2/immp_traits, 0))" computationType="2" computationVariable="immp_kinetic"/>
		<Computation computationExpression="immp_kinetic+immp_field" computationType="0" computationVariable="immp_inner0"/>
		<Computation computationExpression="immp_v0" computationType="1" computationVariable="immp_v1"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_v1" computationType="1" computationVariable="immp_midway"/>
		<Computation computationExpression="immp_midway+immp_kick" computationType="1" computationVariable="immp_start"/>
		<Computation computationExpression="select((1-delta(immp_leaps-1)), immp_exact, select(immp_fellBack, immp_tight, immp_loose))" computationType="0" computationVariable="immp_goal"/>
		<Computation computationExpression="(1-delta(immp_leaps-1))" computationType="0" computationVariable="immp_secant"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_returning"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_restoring"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_stage = 3" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_kick-immp_v1" computationType="1" computationVariable="immp_start"/>
		<Computation computationExpression="immp_exact" computationType="0" computationVariable="immp_goal"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_secant"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_returning"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_restoring"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), immp_start, 0)" computationType="1" computationVariable="v"/>
		<Computation computationExpression="0" computationType="1" computationVariable="immp_p"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_descents"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_solved"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_passes"/>
		<Computation computationExpression="1-immp_batched" computationType="0" computationVariable="immp_conjugate"/>
		<Computation computationExpression="(15*immp_thermal)" computationType="0" computationVariable="immp_residual"/>
		<Computation computationExpression="select(immp_conjugate, 1000000000.0, max(1, floor(4.605170185988091/immp_decay+0.5)))" computationType="0" computationVariable="immp_guessEnd"/>
		<Computation computationExpression="select(immp_conjugate, 1, max(1, ceil(log(immp_residual/select(immp_returning*(1-immp_fellBack), max(immp_goal, min((5.9999999999999995e-05*immp_thermal), immp_residual/25)), immp_goal))/immp_decay)))" computationType="0" computationVariable="immp_nextCheck"/>
		<Computation computationExpression="select(immp_secant*step(immp_passes-immp_guessEnd), dt, -immp_probe)" computationType="0" computationVariable="immp_span"/>
		<Computation computationExpression="immp_secant*step(immp_passes-immp_guessEnd)/dt+immp_restoring/immp_stride" computationType="0" computationVariable="immp_pull"/>
		<Computation computationExpression="select(step(m-0.0001), select(step(1000000.0-abs(v)), v, 1000000.0), immp_q)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), immp_q, select(step(1000000.0-abs(f30/65536.0-immp_start-immp_traits*v)), f30/65536.0-immp_start-immp_traits*v, 1000000.0))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_passes+1" computationType="0" computationVariable="immp_passes"/>
		<Computation computationExpression="select(immp_secant*step(immp_passes-immp_guessEnd), dt, -immp_probe)" computationType="0" computationVariable="immp_span"/>
		<Computation computationExpression="immp_secant*step(immp_passes-immp_guessEnd)/dt+immp_restoring/immp_stride" computationType="0" computationVariable="immp_pull"/>
		<Computation computationExpression="select(immp_conjugate, 0, immp_alpha)" computationType="0" computationVariable="immp_relaxation"/>
		<Computation computationExpression="select(immp_conjugate, 1, immp_beta)" computationType="0" computationVariable="immp_momentum"/>
		<Computation computationExpression="select(step(m-0.0001), immp_q, select(step(1000.0-abs(f29/65536.0+immp_p)), f29/65536.0+immp_p, 1000.0))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), 0, f31/256.0)" computationType="1" computationVariable="immp_p"/>
		<Computation computationExpression="v+select(step(m-0.0001), f31/256.0/m, x)" computationType="1" computationVariable="v"/>
		<Computation computationExpression="immp_descents &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), m*(v-immp_r)^2, immp_traits*x*x)" computationType="2" computationVariable="immp_curvature"/>
		<Computation computationExpression="select(step(m-0.0001), immp_r+length*(v-immp_r), v+(length-1)*x); length=select(immp_curvature, immp_slope/immp_curvature, 0)" computationType="1" computationVariable="v"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), select(step(1000000.0-abs(v)), v, 1000000.0), immp_q)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), immp_q, select(step(1000000.0-abs(f30/65536.0-immp_start-immp_traits*v)), f30/65536.0-immp_start-immp_traits*v, 1000000.0))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_passes &gt;= immp_nextCheck" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_residual" computationType="0" computationVariable="immp_previous"/>
		<Computation computationExpression="1e30*(1-step(500000.0-abs(select(step(m-0.0001), v, x))))+select(step(m-0.0001), 0, x*x/(1-immp_traits/immp_give+immp_traits))" computationType="2" computationVariable="immp_residual"/>
		<Computation computationExpression="delta(immp_secant-immp_secant*step(immp_passes-immp_guessEnd))*step(immp_goal-immp_residual)" computationType="0" computationVariable="immp_solved"/>
		<Computation computationExpression="immp_returning*(immp_solved+(1-immp_fellBack)*(1-immp_conjugate)*immp_secant*step(immp_passes-immp_guessEnd)*step((0.006*immp_thermal)-immp_residual)) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="1-step(immp_same-2*select(step(m-0.0001), m*(select(step(m-0.0001), v, immp_start+immp_traits*v)+immp_midway)^2/2, select(immp_traits, (select(step(m-0.0001), v, immp_start+immp_traits*v)+immp_midway)^2/2/immp_traits, 0)))" computationType="2" computationVariable="immp_misses"/>
		<Computation computationExpression="immp_solved*(1-delta(immp_misses))" computationType="0" computationVariable="immp_failed"/>
		<Computation computationExpression="delta(immp_misses)" computationType="0" computationVariable="immp_solved"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_conjugate &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_passes+1" computationType="0" computationVariable="immp_nextCheck"/>
		<Computation computationExpression="immp_solved+immp_failed = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="1-step(1e20-immp_residual)*step(285-immp_descents)" computationType="0" computationVariable="immp_failed"/>
		<Computation computationExpression="select(step(m-0.0001), 0, x*immp_r/(1-immp_traits/immp_give+immp_traits))" computationType="2" computationVariable="immp_overlap"/>
		<Computation computationExpression="select(step(m-0.0001), 0, (x/(1-immp_traits/immp_give+immp_traits)+select(immp_descents, max(0, immp_residual-immp_overlap^2/immp_residual)/sqrt(immp_previous)*immp_p, 0))/sqrt(immp_residual+1e-30))" computationType="1" computationVariable="immp_p"/>
		<Computation computationExpression="immp_p*x" computationType="2" computationVariable="immp_slope"/>
		<Computation computationExpression="immp_descents+1" computationType="0" computationVariable="immp_descents"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), v, x)" computationType="1" computationVariable="immp_r"/>
		<Computation computationExpression="(immp_secant-immp_secant*step(immp_passes-immp_guessEnd))*step((0.15000000000000002*immp_thermal)-immp_residual) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_guessEnd"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_descents"/>
		<Computation computationExpression="0" computationType="1" computationVariable="immp_p"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_conjugate = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_solved+immp_failed = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_passes+max(1, ceil(log(immp_residual/select(immp_returning*(1-immp_fellBack), max(immp_goal, min((5.9999999999999995e-05*immp_thermal), immp_residual/25)), immp_goal))/immp_decay))" computationType="0" computationVariable="immp_nextCheck"/>
		<Computation computationExpression="1-step((1500*immp_thermal)*exp(-immp_decay*immp_passes/3)-immp_residual)" computationType="0" computationVariable="immp_conjugate"/>
		<Computation computationExpression="immp_conjugate &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_fellBack"/>
		<Computation computationExpression="immp_iterations+immp_passes" computationType="0" computationVariable="immp_iterations"/>
		<Computation computationExpression="select(step(m-0.0001), immp_start, 0)" computationType="1" computationVariable="v"/>
		<Computation computationExpression="0" computationType="1" computationVariable="immp_p"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_descents"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_solved"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_passes"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_conjugate"/>
		<Computation computationExpression="1000000000.0" computationType="0" computationVariable="immp_guessEnd"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_nextCheck"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_solved+immp_failed &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_iterations+immp_passes" computationType="0" computationVariable="immp_iterations"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_solved &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_stage &gt;= 4" computationType="6" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), v, immp_start+immp_traits*v)" computationType="1" computationVariable="immp_v1"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_stage = 1" computationType="6" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), 0, v)" computationType="1" computationVariable="immp_eta"/>
		<Computation computationExpression="c*immp_v0+sqrt(1-c^2)*select(step(m-0.0001), v, immp_start+immp_traits*v); c=exp(-immp_friction*1*dt)" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="delta(immp_stage-1)*4+delta(immp_stage-2)*4+delta(immp_stage-4)*(1-delta(immp_leaps-1))*5+delta(immp_stage-5)*3+delta(immp_stage-3)*(1-delta(immp_leaps-1))*5" computationType="0" computationVariable="immp_stage"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(step(1e30-abs(immp_potential)), immp_failed*select(immp_stage-3, 1, 2), 3)" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="select(step(m-0.0001), m*(immp_v1)^2/2, select(immp_traits, (immp_v1)^2/2/immp_traits, 0))" computationType="2" computationVariable="immp_total"/>
		<Computation computationExpression="immp_total+immp_field-immp_inner0" computationType="0" computationVariable="immp_innerChange"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_span"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_relaxation"/>
		<Computation computationExpression="immp_potential-immp_potential0+immp_innerChange" computationType="0" computationVariable="immp_deltaH"/>
		<Computation computationExpression="select(immp_outcome, immp_outcome, 3*(1-step(1e30-abs(immp_deltaH))))" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="u-2*floor((u+1)/2); u=immp_keptUniform+0.03" computationType="0" computationVariable="immp_keptUniform"/>
		<Computation computationExpression="select(immp_outcome, immp_outcome, 4*(1-step(-immp_kT*log(abs(immp_keptUniform)+1e-300)-immp_deltaH)))" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="immp_outcome = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_q" computationType="1" computationVariable="immp_x0"/>
		<Computation computationExpression="immp_v1" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="immp_total" computationType="0" computationVariable="immp_kinetic"/>
		<Computation computationExpression="immp_keptUniform*select(immp_kT, exp(immp_deltaH/immp_kT), 1)" computationType="0" computationVariable="immp_keptUniform"/>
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
		<Computation computationExpression="(1-immp_fresh)*(delta(immp_task-0))*immp_outcome*delta(immp_fault)*(1-delta(immp_friction+max(0, immp_zFriction))) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_x0*(1+5.684341886080802e-14)" computationType="1" computationVariable="immp_x0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_x0+sqrt(-delta(immp_fault-13))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_fresh = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_kinetic" computationType="1" computationVariable="immp_p"/>
		<Computation computationExpression="immp_v0" computationType="1" computationVariable="v"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="(1-immp_fresh)*(delta(immp_task-0)+delta(immp_task-3)) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="select(step(immp_kinetic+1), x, immp_x0)" computationType="1" computationVariable="immp_x0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_task"/>
	</Computations>
	<Functions/>
</Integrator>
