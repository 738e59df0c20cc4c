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
		<Variable name="immp_phase" value="2"/>
		<Variable name="immp_leaps" value="3"/>
		<Variable name="immp_moved" value="30"/>
		<Variable name="immp_stale" value="0"/>
		<Variable name="immp_fault" value="0"/>
		<Variable name="immp_culprit" value="-1"/>
		<Variable name="immp_foreign" value="0"/>
		<Variable name="immp_potential0" value="10.936654079682349"/>
		<Variable name="immp_potential" value="10.936654079682349"/>
		<Variable name="immp_innerChange" value="3.8934351085421746"/>
		<Variable name="immp_deltaH" value="-.14655653855137452"/>
		<Variable name="immp_outcome" value="0"/>
		<Variable name="immp_kinetic" value="12.800396072308423"/>
		<Variable name="immp_fixman" value="0"/>
		<Variable name="immp_count0" value="15"/>
		<Variable name="immp_count1" value="0"/>
		<Variable name="immp_count2" value="0"/>
		<Variable name="immp_count3" value="0"/>
		<Variable name="immp_count4" value="1"/>
		<Variable name="immp_iterations" value="997"/>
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
		<Variable name="immp_residual" value="5.9107020268971565e-06"/>
		<Variable name="immp_previous" value="37.41508178168958"/>
		<Variable name="immp_overlap" value="-3.3971098639196465e-13"/>
		<Variable name="immp_slope" value=".013035662629574384"/>
		<Variable name="immp_curvature" value=".7871434947868373"/>
		<Variable name="immp_stage" value="0"/>
		<Variable name="immp_inner0" value="15.38998144199672"/>
		<Variable name="immp_field" value="6.483020478230472"/>
		<Variable name="immp_total" value="12.800396072308423"/>
		<Variable name="immp_momentum0" value="0"/>
		<Variable name="immp_momentum1" value="0"/>
		<Variable name="immp_momentum2" value="0"/>
		<Variable name="immp_rounds" value="0"/>
		<Variable name="immp_task" value="0"/>
		<Variable name="immp_started" value="1"/>
		<Variable name="immp_keptUniform" value="-.014867524271237326"/>
		<Variable name="immp_drawnKT" value="2.494338785445972"/>
		<Variable name="immp_drawnPenalty" value="5.101301730663094"/>
		<Variable name="immp_keptAcrossChange" value="0"/>
		<Variable name="immp_evaluations" value="49"/>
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
			<Value x=".29280145512381306" y="-.030873229005032754" z=".03768945636965931"/>
			<Value x=".1836999810969097" y=".056846143666949116" z="-.026483583486443373"/>
			<Value x=".05003174007894191" y=".0715512830576835" z=".04856678728962721"/>
			<Value x="-.057161838668364134" y=".12143416512999716" z="-.05011064253156585"/>
			<Value x="-.20293108248089778" y=".08687005722224404" z="-.014436395715350579"/>
			<Value x=".29280145512381306" y="-.030873229005032754" z=".03768945636965931"/>
			<Value x=".1836999810969097" y=".056846143666949116" z="-.026483583486443373"/>
			<Value x=".05003174007894191" y=".0715512830576835" z=".04856678728962721"/>
			<Value x="-.057161838668364134" y=".12143416512999716" z="-.05011064253156585"/>
			<Value x="-.20293108248089778" y=".08687005722224404" z="-.014436395715350579"/>
		</immp_x0>
		<immp_v0>
			<Value x=".24550458296868735" y=".3023231064856351" z=".14821052078596222"/>
			<Value x="-.0310803212629718" y="-.21319463913333497" z="-.08628778744730277"/>
			<Value x=".005206464845893325" y=".26142986430499815" z="-.11468773451966163"/>
			<Value x="-.002763660178644224" y=".0494438308323427" z="-.21318889305579916"/>
			<Value x=".11149850260654885" y=".3244883367673642" z=".5202053426198565"/>
			<Value x="0" y=".6215194384109751" z="0"/>
			<Value x="0" y=".14793918911860976" z="-.6831261927162718"/>
			<Value x="0" y="-.7860054980344331" z=".3066883418590486"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_v0>
		<immp_force>
			<Value x="-96.12226789906833" y="54.85158475926478" z="230.0110497956186"/>
			<Value x="168.2594483036295" y="99.84801518098764" z="-125.06534467850254"/>
			<Value x="7.486563797931375" y="-293.2498790903597" z="-266.647194523774"/>
			<Value x="-108.98577830944406" y="73.8806117654608" z="-6.14555284333845"/>
			<Value x="29.362034106951487" y="64.66966738464649" z="167.84704224999635"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_force>
		<immp_q>
			<Value x=".29280145512381306" y="-.030873229005032754" z=".03768945636965931"/>
			<Value x=".1836999810969097" y=".056846143666949116" z="-.026483583486443373"/>
			<Value x=".05003174007894191" y=".0715512830576835" z=".04856678728962721"/>
			<Value x="-.057161838668364134" y=".12143416512999716" z="-.05011064253156585"/>
			<Value x="-.20293108248089778" y=".08687005722224404" z="-.014436395715350579"/>
			<Value x=".29280145512381306" y="-.030873229005032754" z=".03768945636965931"/>
			<Value x=".1836999810969097" y=".056846143666949116" z="-.026483583486443373"/>
			<Value x=".05003174007894191" y=".0715512830576835" z=".04856678728962721"/>
			<Value x="-.057161838668364134" y=".12143416512999716" z="-.05011064253156585"/>
			<Value x="-.20293108248089778" y=".08687005722224404" z="-.014436395715350579"/>
		</immp_q>
		<immp_p>
			<Value x="12.800396072308423" y="12.800396072308423" z="12.800396072308423"/>
			<Value x="12.800396072308423" y="12.800396072308423" z="12.800396072308423"/>
			<Value x="12.800396072308423" y="12.800396072308423" z="12.800396072308423"/>
			<Value x="12.800396072308423" y="12.800396072308423" z="12.800396072308423"/>
			<Value x="12.800396072308423" y="12.800396072308423" z="12.800396072308423"/>
			<Value x="12.800396072308423" y="12.800396072308423" z="12.800396072308423"/>
			<Value x="12.800396072308423" y="12.800396072308423" z="12.800396072308423"/>
			<Value x="12.800396072308423" y="12.800396072308423" z="12.800396072308423"/>
			<Value x="12.800396072308423" y="12.800396072308423" z="12.800396072308423"/>
			<Value x="12.800396072308423" y="12.800396072308423" z="12.800396072308423"/>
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
			<Value x="-.2900093610302955" y="-.2700798567162037" z="-.023856591162234042"/>
			<Value x=".12593965011644917" y=".27252161849875234" z=".0025419518419564774"/>
			<Value x="-.01179901123408714" y="-.43832760546222416" z="-.021080091670769713"/>
			<Value x="-.04217995645488938" y="-.008321041094835738" z=".2008770812905239"/>
			<Value x="-.10741235089066266" y="-.2854089590668678" z="-.4282762048909327"/>
			<Value x="0" y="-.6215194384109751" z="0"/>
			<Value x="0" y="-.14793918911860976" z=".6831261927162718"/>
			<Value x="0" y=".7860054980344331" z="-.3066883418590486"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_start>
		<immp_eta>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x=".6323264200285023" y="1.439875735697983" z="-1.2060245854197589"/>
			<Value x="-1.9817737763208185" y="-2.277167096580156" z=".9701174460923272"/>
			<Value x="-.484302181553026" y="1.3673971626418715" z="-2.697778130686759"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_eta>
		<immp_kick>
			<Value x="-.04450477806160814" y=".032243249769431395" z=".12435392962372818"/>
			<Value x=".09485932885347736" y=".05932697936541735" z="-.08374583560534629"/>
			<Value x="-.006592546388193815" y="-.17689774115722598" z="-.13576782619043135"/>
			<Value x="-.044943616633533606" y=".041122789737506965" z="-.012311811765275254"/>
			<Value x=".0040861517158861955" y=".03907937770049642" z=".09192913772892382"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_kick>
		<immp_midway>
			<Value x=".24137989198023657" y=".27090742733655504" z=".1292771246856339"/>
			<Value x="-.04489722166015069" y="-.21535518270583875" z="-.0946444467012125"/>
			<Value x=".013403261075682115" y=".3287214932945706" z="-.06540665885270712"/>
			<Value x=".014637888427983154" y=".06259669213610557" z="-.20868397029608468"/>
			<Value x=".10463161919106158" y=".282868504066908" z=".49675514440142676"/>
			<Value x="0" y=".6998400816732837" z="0"/>
			<Value x="0" y=".06249104767517155" z="-.5445665777408293"/>
			<Value x="0" y="-.745757631616175" z=".16907086035933194"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_midway>
		<immp_v1>
			<Value x=".24550458296868735" y=".3023231064856351" z=".14821052078596222"/>
			<Value x="-.0310803212629718" y="-.21319463913333497" z="-.08628778744730277"/>
			<Value x=".005206464845893325" y=".26142986430499815" z="-.11468773451966163"/>
			<Value x="-.002763660178644224" y=".0494438308323427" z="-.21318889305579916"/>
			<Value x=".11149850260654885" y=".3244883367673642" z=".5202053426198565"/>
			<Value x="0" y=".6215194384109751" z="0"/>
			<Value x="0" y=".14793918911860976" z="-.6831261927162718"/>
			<Value x="0" y="-.7860054980344331" z=".3066883418590486"/>
			<Value x="0" y="0" z="0"/>
			<Value x="0" y="0" z="0"/>
		</immp_v1>
		<immp_force0>
			<Value x="202.57781918422813" y="164.2492965172784" z="-42.192256378620115"/>
			<Value x="-17.853025217343333" y="-346.70134282330315" z="398.1693744341689"/>
			<Value x="-372.0406425872491" y="-112.06178232148174" z="-360.6801232534972"/>
			<Value x="103.95667586487343" y="507.04720548023664" z="-412.9309419977802"/>
			<Value x="83.35917275549087" y="-212.5333768527301" z="417.6339471957287"/>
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
		<Computation computationExpression="immp_phase*(delta(immp_task-0)) &gt;= 3" computationType="6" computationVariable=""/>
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
		<Computation computationExpression="(1-delta(immp_leaps))*(1-delta(immp_leaps-3)) = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="m*immp_kick*immp_kick/2" computationType="2" computationVariable="immp_field"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(step(m-0.0001), immp_q+immp_probe*select(step(1000000.0-abs(immp_kick)), immp_kick, 1000000.0), select(step(1000000.0-abs(immp_eta/sqrt(immp_thermal))), immp_eta/sqrt(immp_thermal), 1000000.0))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="select(step(m-0.0001), (1+(1-delta(immp_leaps))*(1-delta(immp_leaps-3)))*dt/2*(immp_force+(sqrt(immp_thermal)*f31/256.0+m*immp_kick)/immp_probe)/m, 0)" computationType="1" computationVariable="immp_kick"/>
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
		<Computation computationExpression="select((1-delta(immp_leaps-3)), immp_exact, select(immp_fellBack, immp_tight, immp_loose))" computationType="0" computationVariable="immp_goal"/>
		<Computation computationExpression="(1-delta(immp_leaps-3))" computationType="0" computationVariable="immp_secant"/>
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
		<Computation computationExpression="c*immp_v0+sqrt(1-c^2)*select(step(m-0.0001), v, immp_start+immp_traits*v); c=exp(-immp_friction*3*dt)" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="delta(immp_stage-1)*4+delta(immp_stage-2)*4+delta(immp_stage-4)*(1-delta(immp_leaps-3))*5+delta(immp_stage-5)*3+delta(immp_stage-3)*(1-delta(immp_leaps-3))*5" computationType="0" computationVariable="immp_stage"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(step(1e30-abs(immp_potential)), immp_failed*select(immp_stage-3, 1, 2), 3)" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="select(step(m-0.0001), m*(immp_v1)^2/2, select(immp_traits, (immp_v1)^2/2/immp_traits, 0))" computationType="2" computationVariable="immp_total"/>
		<Computation computationExpression="immp_total+immp_field-immp_inner0" computationType="0" computationVariable="immp_innerChange"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_span"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_relaxation"/>
		<Computation computationExpression="immp_potential-immp_potential0+immp_innerChange" computationType="0" computationVariable="immp_deltaH"/>
		<Computation computationExpression="select(immp_outcome, immp_outcome, 3*(1-step(1e30-abs(immp_deltaH))))" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="u-2*floor((u+1)/2); u=immp_keptUniform+0.09" computationType="0" computationVariable="immp_keptUniform"/>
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
