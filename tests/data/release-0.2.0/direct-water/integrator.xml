<?xml version="1.0" ?>
<Integrator constraintTolerance="1e-05" integrationForceGroups="2147483647" kineticEnergyExpression="(1)*select(delta(v-immp_v0)+delta(immp_version-1), immp_kinetic*0.003472222222222222, m*v*v/2)" randomSeed="7" stepSize=".002" type="CustomIntegrator" version="3">
	<GlobalVariables>
		<Variable name="immp_version" value="2"/>
		<Variable name="immp_kT" value="2.494338785445972"/>
		<Variable name="immp_friction" value="5"/>
		<Variable name="immp_zFriction" value="-1"/>
		<Variable name="immp_penaltyScale" value="1"/>
		<Variable name="immp_fixCenter" value="1"/>
		<Variable name="immp_volatile" value="1"/>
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
		<Variable name="immp_deltaH" value="2.68306779862894"/>
		<Variable name="immp_outcome" value="4"/>
		<Variable name="immp_kinetic" value="940.0127827856066"/>
		<Variable name="immp_fixman" value="50.43887179485367"/>
		<Variable name="immp_count0" value="3"/>
		<Variable name="immp_count1" value="0"/>
		<Variable name="immp_count2" value="0"/>
		<Variable name="immp_count3" value="0"/>
		<Variable name="immp_count4" value="47"/>
		<Variable name="immp_iterations" value="0"/>
		<Variable name="immp_reply" value="0"/>
		<Variable name="immp_task" value="0"/>
		<Variable name="immp_started" value="1"/>
		<Variable name="immp_keptUniform" value="-.5704584499357748"/>
		<Variable name="immp_drawnKT" value="2.494338785445972"/>
		<Variable name="immp_drawnPenalty" value="192.48027644156608"/>
		<Variable name="immp_keptAcrossChange" value="0"/>
		<Variable name="immp_evaluations" value="0"/>
		<Variable name="immp_seed" value="-.491692929328136"/>
		<Variable name="immp_velocitySet" value="1"/>
		<Variable name="immp_velocityFactor" value="0"/>
		<Variable name="immp_velocityNorm" value="0"/>
		<Variable name="immp_velocityRest" value="477.92656419579515"/>
		<Variable name="immp_deformed" value="1"/>
		<Variable name="immp_rounding" value="16.060132270079727"/>
		<Variable name="immp_notFinite" value="0"/>
		<Variable name="immp_massSquares" value="24769.31276491374"/>
		<Variable name="immp_coarse" value="0"/>
		<Variable name="immp_layout" value="2"/>
	</GlobalVariables>
	<PerDofVariables>
		<immp_x0>
			<Value x=".08871895023544189" y=".1954570299172393" z=".36233166405017897"/>
			<Value x=".03880900868959" y=".11570483286215166" z=".34469921669375103"/>
			<Value x=".09016070429386393" y=".2418648603987398" z=".278626508801315"/>
			<Value x="-.3433948293845706" y=".2866850896413382" z=".012139510884085302"/>
			<Value x="-.3054688852211415" y=".2088736517936183" z="-.028717817704387555"/>
			<Value x="-.2678250224570522" y=".33857211009452165" z=".03969417998822799"/>
			<Value x=".333742387211159" y=".14149044179742226" z="-.14814464953359377"/>
			<Value x=".3976835186656276" y=".19602394501626952" z="-.1939698296751206"/>
			<Value x=".2926970676946145" y=".20056087769391412" z="-.08499178935462588"/>
			<Value x=".09840172918022916" y="-.41257627562727656" z="-.053854235403767214"/>
			<Value x=".18614193015767325" y="-.44776597578890087" z="-.06887623710040343"/>
			<Value x=".10587222975401804" y="-.31956343664058007" z="-.07518781936926802"/>
			<Value x="-.04891543600195624" y="-.06622405928347296" z=".3624518704884906"/>
			<Value x="-.11070307380310901" y="-.13268483732991637" z=".39290792401539554"/>
			<Value x="-.01881930246371937" y="-.09855464433543153" z=".27753264759832236"/>
			<Value x=".4999364257934366" y="-.33595815378823013" z=".4099592428649881"/>
			<Value x=".5909553543751886" y="-.32094344365705585" z=".38441650378892606"/>
			<Value x=".5055751237220638" y="-.3740658803519821" z=".497585292997429"/>
			<Value x=".3496811271334804" y="-.08442231960665632" z=".3588572764276654"/>
			<Value x=".38844860359829086" y="-.046969277666826854" z=".27975815621757216"/>
			<Value x=".4065232242876931" y="-.1582440970216481" z=".38080356473370475"/>
			<Value x="-.08404358094969624" y=".30176505202853143" z=".15453767412907476"/>
			<Value x="-.13665965231467697" y=".3271890671437121" z=".2303498557989098"/>
			<Value x="-.06595344260954492" y=".3840936812707855" z=".10918282761925456"/>
			<Value x="-.2516724821818959" y="-.27441892326656714" z=".44744671614368514"/>
			<Value x="-.3046366578348379" y="-.20293762636601093" z=".41212620240421655"/>
			<Value x="-.3108864269450294" y="-.3496070392584409" z=".44911235691594337"/>
			<Value x="-.058344192536305274" y="-.48461986602455004" z=".4151705695252531"/>
			<Value x="-.01258566837277823" y="-.43810672793524685" z=".4852063022012827"/>
			<Value x="-.13068459275196448" y="-.42671100296914877" z=".39117581017504965"/>
			<Value x=".1381883472362288" y="-.1108771761094811" z=".12714876369464215"/>
			<Value x=".18097416286288823" y="-.08516701606559535" z=".20882299495322412"/>
			<Value x=".1808312096724099" y="-.057702203525380205" z=".05994514047438642"/>
			<Value x=".15545994355627712" y=".42498477904400056" z=".46654971930281036"/>
			<Value x=".08212503045582777" y=".48258761333283695" z=".444957535474758"/>
			<Value x=".13403943577705216" y=".3419171200177069" z=".4240850955510791"/>
			<Value x=".27582382498274444" y=".4588544737052557" z="-.3046451430543361"/>
			<Value x=".36465139081886583" y=".43751945843830536" z="-.2760654462191778"/>
			<Value x=".2271820789676346" y=".4728399093232507" z="-.22340041070092445"/>
			<Value x=".03808974509135557" y=".0791030809180204" z="-.04328757451592696"/>
			<Value x=".08391025537196035" y=".15935625980214627" z="-.0682320431736981"/>
			<Value x=".0007186686506141687" y=".09853281560661586" z=".042667102236371386"/>
			<Value x=".22160078754508641" y=".3000506414045067" z=".03660007663306933"/>
			<Value x=".1657907340486922" y=".37745172385314624" z=".044125285235465314"/>
			<Value x=".29421084031871136" y=".3168887604083461" z=".09665485483285106"/>
			<Value x=".4011881219530884" y=".04558417003176278" z=".057547373781059404"/>
			<Value x=".3844826487305211" y=".06230785377827568" z="-.03520802480229934"/>
			<Value x=".4475413164906528" y="-.0381532661028801" z=".05886705016576631"/>
			<Value x="-.18032554990213073" y="-.4428126911004247" z="-.04194933972152581"/>
			<Value x="-.08521124185446814" y="-.43270737443253676" z="-.03827927437372941"/>
			<Value x="-.21457226972697122" y="-.3576354169403387" z="-.014851137790448278"/>
			<Value x=".33226060359592674" y="-.07815547866940711" z="-.31635074324939244"/>
			<Value x=".3359635281513522" y="-.006262567943818827" z="-.2532633741717044"/>
			<Value x=".25344900352349214" y="-.12696854062005053" z="-.2925109639503642"/>
			<Value x="-.1530437033423163" y=".12185936920849297" z="-.310341404607914"/>
			<Value x="-.0924300221415026" y=".18714357700320683" z="-.3453595750898767"/>
			<Value x="-.10272264533626245" y=".07606574868463194" z="-.24301344726128848"/>
			<Value x="-.4797081709194912" y="-.15200345696392464" z=".08176607345658272"/>
			<Value x="-.5032227974600396" y="-.2405897386294049" z=".05416441699643765"/>
			<Value x="-.4724750332261429" y="-.1576786294062405" z=".1770435237628348"/>
			<Value x=".41548469080035866" y="-.3733386972992733" z="-.37965465282918504"/>
			<Value x=".3528495929966951" y="-.4446655071190389" z="-.3919692427152323"/>
			<Value x=".3747735661487612" y="-.2979990312776261" z="-.4224197958004155"/>
			<Value x="-.439056433110535" y="-.15345802894132823" z="-.2890639270754828"/>
			<Value x="-.4101008588595087" y="-.11219375421754328" z="-.37043439316308946"/>
			<Value x="-.5341046234638112" y="-.1602664865184947" z="-.2981085285585956"/>
			<Value x="-.4858288636154859" y=".14428605234535316" z=".2420837732441347"/>
			<Value x="-.5438277748353612" y=".0956204407540572" z=".18351669250968813"/>
			<Value x="-.4183783114821541" y=".18035734265589637" z=".18453724048809245"/>
			<Value x="-.24712605038530674" y=".38381525994460725" z=".3589218834090089"/>
			<Value x="-.20102880142155405" y=".41941710966531304" z=".4348815459572266"/>
			<Value x="-.3350061727585694" y=".42135466495436724" z=".3644169323782738"/>
			<Value x=".10776614657106529" y="-.14578109927032284" z="-.1647243167240731"/>
			<Value x=".0784756669474834" y="-.05769080028942914" z="-.141390105169398"/>
			<Value x=".03871315539114131" y="-.1797391013412376" z="-.22165284124788392"/>
			<Value x=".28940690233833033" y="-.40513162559749627" z=".20754253643955664"/>
			<Value x=".3370100162622952" y="-.35315887577415617" z=".2723120911743513"/>
			<Value x=".2576916975944376" y="-.34101587237872205" z=".14393723495262672"/>
			<Value x="-.32885371527028623" y="-.02616947413350241" z="-.07334194889910516"/>
			<Value x="-.3601888369392815" y="-.06589894109667167" z="-.15459462888452316"/>
			<Value x="-.3938062311783359" y="-.05136512345981698" z="-.007701501519147626"/>
			<Value x="-.04014190787471594" y=".31260146090524094" z="-.4546405388177449"/>
			<Value x="-.04479234301043537" y=".4078876938604015" z="-.4468158559318779"/>
			<Value x=".05319165608180508" y=".29387120591786864" z="-.4646576136044806"/>
			<Value x="-.11861161540690122" y="-.1894120387354421" z=".054401815273234004"/>
			<Value x="-.02396102759757534" y="-.1752894910319186" z=".05643609001176803"/>
			<Value x="-.1517776363175543" y="-.12135277183061853" z="-.0041666885947422485"/>
			<Value x="-.48342987659314296" y="-.4718458050573762" z=".11839241269587154"/>
			<Value x="-.487240033591525" y="-.4729537356463073" z=".022754692138244118"/>
			<Value x="-.4283882943960081" y="-.5467970397624374" z=".14108723689488067"/>
			<Value x="-.11928566667398298" y="-.23765747220237737" z="-.3399433933494789"/>
			<Value x="-.17913581454247163" y="-.18389841335514917" z="-.3918109341816924"/>
			<Value x="-.17640157044395435" y="-.28801129849838014" z="-.28193835810345574"/>
			<Value x="-.4124653885660718" y=".11943921130224178" z="-.4085700113666199"/>
			<Value x="-.3700874490114362" y=".1561228710117985" z="-.48616342442093874"/>
			<Value x="-.3431240335694172" y=".11610849639984842" z="-.34266856050650657"/>
		</immp_x0>
		<immp_v0>
			<Value x="-.10856866250885423" y=".7730527325449288" z="1.016003172897759"/>
			<Value x="-.27693537424694237" y="1.0874304852602386" z=".07063561238750607"/>
			<Value x="1.281543864977039" y="1.0375104484687852" z="1.186567449205926"/>
			<Value x=".18394686115582443" y=".2796940986946227" z=".14154399516695756"/>
			<Value x="-.32024123684624156" y=".3498097918951775" z="-.4600032279486222"/>
			<Value x=".5196020574511643" y="-.5177485002652245" z=".7226259890641373"/>
			<Value x=".7199285487260002" y="-.6622059947465945" z="-.33204657648402675"/>
			<Value x=".8989614661899825" y="-.794783240045723" z="-.24000840742610483"/>
			<Value x="1.0804193256837447" y="-.6924550535317298" z="-.06945697778810962"/>
			<Value x=".47891565812930914" y=".20266419120252852" z="-.19902446046839675"/>
			<Value x=".6164765980124854" y="-.01664851075987655" z="1.1181883274997702"/>
			<Value x="1.2936799647055062" y=".39861817081208073" z=".9406308929557176"/>
			<Value x="-.2156712476263208" y="-.15911439241490413" z="-.034838085348301254"/>
			<Value x="-2.1092674577308452" y=".8544019068528104" z="-1.664785147124902"/>
			<Value x="-1.1280507795556807" y="1.0602910845360638" z="-.822447609311939"/>
			<Value x="-.11473215909260177" y="-.633200970949932" z="1.424193059118135"/>
			<Value x="-.017683351304350843" y="-.8073805671313445" z="1.667629064124406"/>
			<Value x="-.4317328518246996" y="-.41357444140809724" z="1.5401053804889637"/>
			<Value x="-.07480624539175133" y=".11168726224065366" z=".1624028034961571"/>
			<Value x="-.2950032222258732" y="-2.334257546615682" z="-1.1036612735713531"/>
			<Value x="-1.5376314445844461" y="-.8337324724426277" z=".7710472671222109"/>
			<Value x="-.10080949338955845" y=".35518007179713457" z=".336391665531505"/>
			<Value x="-.28012751621344917" y="1.990842321421537" z="-.3365887252176342"/>
			<Value x=".35170352447053355" y="-.5759743974937106" z="-1.173362048680257"/>
			<Value x=".2246746124333469" y=".3164297069987602" z="-.03262719197569566"/>
			<Value x=".9900474077634119" y=".9269244498894313" z=".05518627596619782"/>
			<Value x="-.26533555597635894" y=".677685059380076" z="-1.1453075123198457"/>
			<Value x=".23376327171883926" y="-3.826156751126843" z=".1281208795920552"/>
			<Value x="2.412604618631407" y="-4.865980186748377" z="-.6048637185572605"/>
			<Value x="-.0607832877201757" y="-3.123117940620692" z="2.7128433719920766"/>
			<Value x="-.3069572946182448" y=".049151769701074224" z="-.25769019438587304"/>
			<Value x=".25070866048593465" y="-.3304949811719321" z="-.43032008993551335"/>
			<Value x=".3039977808363514" y="-.7589183778732489" z="-.5094063057412992"/>
			<Value x="-2.577101265533997" y="-.2615010521039278" z=".2873941750091956"/>
			<Value x="-2.8097102324699477" y=".3775959587077143" z="2.782378379196862"/>
			<Value x="-4.034057626357874" y=".3702792356782476" z="-.21353489452334742"/>
			<Value x="1.0842191583811562" y="2.026632199412226" z="-.6723489170105313"/>
			<Value x=".5264214995235702" y="-1.438337667083527" z="-1.525310264935488"/>
			<Value x="1.7545100821623083" y="1.2794932192920696" z="-.1424292074140835"/>
			<Value x="-.027417986949772866" y=".5981473160780925" z="-.5668840656158411"/>
			<Value x="1.21302048691494" y="-.3446501137582704" z="-1.3215590680080556"/>
			<Value x="1.917398024182718" y="1.3144237811192043" z=".11676467062590166"/>
			<Value x="-.13517724747081922" y=".034814411672990576" z=".48276417473544336"/>
			<Value x=".9060595171468044" y=".7470882138784589" z=".8788616655427529"/>
			<Value x=".5177561985777244" y="-.8816837349704341" z="-.049706813815897484"/>
			<Value x="2.1780689642035105" y="-.1325150982431901" z="2.6864355775319853"/>
			<Value x="-.087318170389398" y="1.7221763685946554" z="3.428835898226601"/>
			<Value x="-.16143935565797765" y="-1.4687785149487875" z=".07095478038098073"/>
			<Value x=".4894831942157754" y=".03019002690341667" z=".11800854759282815"/>
			<Value x=".5847077609751204" y="-.7867535674020218" z="-.10044670598348646"/>
			<Value x="1.2785612764479768" y="-.007105948689896567" z="1.2324775303364095"/>
			<Value x=".5264482834673593" y="-.5299189709666585" z=".48079924332028645"/>
			<Value x="1.1481410829447645" y="-1.902183917790546" z="2.00811035471081"/>
			<Value x="-.4444211646393192" y=".22445878679143538" z="-1.1841610713380568"/>
			<Value x="-.13039529750067338" y="-.5554846486010732" z=".24285244372759418"/>
			<Value x="-.4198138110178854" y="-.8044382729774232" z="-.7222311455017737"/>
			<Value x=".07060285639272296" y=".6671112954993695" z=".9241838959919355"/>
			<Value x="-1.2773030517885755" y="1.8319032159943618" z=".01768326293548991"/>
			<Value x="-.15189666112832206" y="1.4686985390449272" z=".22460710607464943"/>
			<Value x="-1.4531681393737867" y="2.2052091917363614" z=".05327019530134226"/>
			<Value x="-1.2085965775377268" y="-1.6938577972615" z="-.4949791940222065"/>
			<Value x="-1.40153000229156" y="-1.4068787102548397" z="-1.1758706333402298"/>
			<Value x="-1.072751241577266" y="-1.1383120075057818" z=".35440924082390446"/>
			<Value x="-.8485694015763948" y="-.08169520726345383" z="-.1839020313785423"/>
			<Value x=".4998936441629298" y=".1607678408242317" z=".4189037042985373"/>
			<Value x="-.5995628679361056" y="-.9095163447761706" z="-2.1775150552448954"/>
			<Value x="-1.747634825990113" y="-1.910888882079474" z="-2.7962089567567117"/>
			<Value x="-1.3374030268784078" y="-1.1522857852200519" z="-3.832813148029933"/>
			<Value x="-1.4184178636819043" y="-1.0559329234596313" z="-1.8744291739446455"/>
			<Value x="2.0382894227652644" y="1.3630795933039728" z="1.0080696735220607"/>
			<Value x=".4196392758787586" y="-1.1781774461115162" z="3.181443863019057"/>
			<Value x="2.2430534262094874" y="2.018918316663138" z="-.19758105206783072"/>
			<Value x=".40301460909975106" y="-.20058140033756197" z="-.22437430384356327"/>
			<Value x="-.17709570477604117" y="-.4639829996085532" z=".041819233026727215"/>
			<Value x="-.1169688347380789" y="-1.060711527328761" z=".9194233501326746"/>
			<Value x=".33601634914187256" y="-.4300062880156526" z="-.16815706872319755"/>
			<Value x="-.026454982465687216" y="-1.1682772627021503" z=".6906528611838665"/>
			<Value x="-.16943342335689957" y=".40744183189753364" z=".9280418075097885"/>
			<Value x=".3245709587736424" y=".4353147226111451" z="-.13820415961915597"/>
			<Value x="-.09075717564553458" y=".48832342485787783" z="-.003951970745295128"/>
			<Value x=".5893325499454733" y=".5039847512886503" z=".15014118505310528"/>
			<Value x=".9265583396064014" y="1.6061330889792345" z="-2.2336358297291445"/>
			<Value x=".7555161149743029" y="1.3213171467221232" z="1.1330970892132826"/>
			<Value x="1.491603365698536" y="1.677878013928998" z="2.8969902698962167"/>
			<Value x="-.28347584552608224" y=".4665735158477016" z=".02699197919211402"/>
			<Value x="-.04980715119369156" y="-1.1033662695394102" z=".053866539719701234"/>
			<Value x=".8655531652415972" y=".9967163774557477" z="-.007627065999299439"/>
			<Value x="-.882097016222997" y="-.25783233704509223" z=".005539669278081529"/>
			<Value x="1.0314804608519408" y="-.6994268574698552" z="-.06558053830823275"/>
			<Value x="-1.0616138262651529" y=".0445908425727894" z="1.439693980678941"/>
			<Value x="-.1749189424500351" y=".7033048715635135" z="-.691898503051185"/>
			<Value x="-1.151935740271214" y="-1.1922500729957213" z="-1.5291976943432288"/>
			<Value x=".6412571945418079" y="-.6881354784612038" z="-1.0961342368485958"/>
			<Value x="-.10692362159060212" y=".6322636772983651" z="-.06610828843934473"/>
			<Value x="-1.0891554320013488" y="1.823034216543638" z="-.03960009808339087"/>
			<Value x=".3434240949658621" y="1.0741060989878488" z="-.5176320312231869"/>
		</immp_v0>
		<immp_force>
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
			<Value x="0" y="0" z="0"/>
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
			<Value x="0" y="0" z="0"/>
		</immp_x1>
		<immp_shapeWeight>
			<Value x="-.38581324003213013" y="-.22520710551691164" z=".5409951605946907"/>
			<Value x="-.4066433439724837" y="-.6287716153867208" z=".26216756506089334"/>
			<Value x=".7924565840046138" y=".8539787209036324" z="-.803162725655584"/>
			<Value x=".175485062416727" y="-.16116609276161625" z=".5482876874389023"/>
			<Value x="-.8841242411760548" y=".2433167058431902" z="-.7389492391614064"/>
			<Value x=".7086391787593279" y="-.08215061308157395" z=".1906615517225042"/>
			<Value x="-.48222419315107634" y=".885403038203698" z=".0449732844575734"/>
			<Value x=".4726087410244767" y="-.8223050047255931" z=".5250180174946274"/>
			<Value x=".009615452126599422" y="-.06309803347810498" z="-.5699913019522007"/>
			<Value x="-.4582260512213036" y="-.30697839965643536" z=".08141418260488503"/>
			<Value x="-.5461188585016201" y="-.0584281488608093" z="-.2980059507796421"/>
			<Value x="1.0043449097229236" y=".36540654851724463" z=".21659176817475703"/>
			<Value x="-1.3823212626132482" y=".0728422880060513" z="-.07014282164856911"/>
			<Value x=".7649384920258521" y="-1.0566096104052995" z=".659805483029164"/>
			<Value x=".6173827705873959" y=".9837673223992482" z="-.5896626613805951"/>
			<Value x="-.4070539555522697" y=".5351305784865434" z=".9688870957215457"/>
			<Value x="1.7085037288502831" y=".3922136596839547" z="-.633990810069463"/>
			<Value x="-1.3014497732980135" y="-.9273442381704985" z="-.3348962856520832"/>
			<Value x="-.945443468106252" y="1.04805466496469" z="-.07264597181554627"/>
			<Value x="1.038960719606171" y="-.5311853619745074" z="-1.1642122386768112"/>
			<Value x="-.09351725149991885" y="-.5168693029901824" z="1.2368582104923576"/>
			<Value x="-.12392815167992516" y="-.2381502341404405" z="-.6113946348497659"/>
			<Value x="1.9554554555643489" y=".7532411234811965" z=".28053053344907336"/>
			<Value x="-1.831527303884424" y="-.5150908893407561" z=".3308641014006926"/>
			<Value x="1.0930998359574404" y="-.8588928837484126" z=".840151182010053"/>
			<Value x="-1.2312927098980226" y="-.9025138608560308" z="-.046810193204248174"/>
			<Value x=".13819287394058238" y="1.7614067446044435" z="-.7933409888058047"/>
			<Value x="-.42775561114632077" y="-.2103109033246391" z="-1.4841885000316233"/>
			<Value x="-1.0722416873407021" y=".797664092676401" z=".1881234300003779"/>
			<Value x="1.499997298487023" y="-.587353189351762" z="1.2960650700312453"/>
			<Value x="-.00010056666346741627" y="1.1615200034179478" z="-.18526835505266562"/>
			<Value x="-.4481961511970762" y="-.16310290386797213" z="1.2789705769994035"/>
			<Value x=".44829671786054354" y="-.9984170995499756" z="-1.0937022219467378"/>
			<Value x="-.45278396416499733" y=".9309328843458127" z=".1617886868032683"/>
			<Value x=".78444165812714" y="-.6461148237574876" z=".045117806139169936"/>
			<Value x="-.3316576939621425" y="-.2848180605883251" z="-.20690649294243812"/>
			<Value x="-1.7679113271113354" y=".5356034907506146" z="-.9287926967249609"/>
			<Value x=".5915095439410704" y=".07353236696348571" z="-.14503746527149783"/>
			<Value x="1.1764017831702647" y="-.6091358577141004" z="1.0738301619964585"/>
			<Value x=".697124402393131" y=".3261439146883194" z="1.0078829972186256"/>
			<Value x=".7586188351512354" y=".32648993296364337" z="-.08138737314951744"/>
			<Value x="-1.4557432375443664" y="-.6526338476519626" z="-.9264956240691082"/>
			<Value x="-.7247836827299026" y=".07914973071023579" z="-.4638671064933687"/>
			<Value x="-.3318463522259527" y="-1.2223041402743173" z=".3730994273631885"/>
			<Value x="1.0566300349558555" y="1.1431544095640813" z=".09076767913018015"/>
			<Value x="1.3417373572830904" y=".40153950553512163" z=".5259847012599935"/>
			<Value x="-2.065406308206706" y=".22795839796602024" z="-.284560926641056"/>
			<Value x=".7236689509236156" y="-.6294979035011419" z="-.24142377461893771"/>
			<Value x=".3455032248025209" y=".0008099584454752673" z="-1.344609351226577"/>
			<Value x="-.08282572335728329" y="-.44400858153658085" z="1.6371893596873026"/>
			<Value x="-.26267750144523755" y=".4431986230911056" z="-.2925800084607256"/>
			<Value x=".358767605102304" y="-.14334866793524254" z="-.49581550819284204"/>
			<Value x="1.1700751872950366" y="-.2378878596964067" z="-.1961601289345306"/>
			<Value x="-1.5288427923973407" y=".3812365276316493" z=".6919756371273729"/>
			<Value x="-.8858516412442579" y="-.4921388353795735" z="1.3510299614775023"/>
			<Value x="-.4056441970857426" y="-.16936494253808937" z="-1.9525188490790397"/>
			<Value x="1.2914958383300004" y=".6615037779176628" z=".6014888876015374"/>
			<Value x="-.5155659877462767" y="1.3068207242223961" z=".8185727631629385"/>
			<Value x=".04995035890104993" y=".23797297698951017" z="-1.026262019973431"/>
			<Value x=".4656156288452268" y="-1.5447937012119066" z=".2076892568104922"/>
			<Value x=".08928792172288683" y="-1.0126106437366786" z=".11831648850273485"/>
			<Value x=".09348070871297931" y="-.4066188283494557" z=".025035083143796266"/>
			<Value x="-.1827686304358661" y="1.4192294720861345" z="-.14335157164653106"/>
			<Value x="-1.2262494575599794" y="-.8517588815952823" z="-.5822411760938004"/>
			<Value x=".3349143140428231" y="1.0419020312789193" z=".4423869551278124"/>
			<Value x=".8913351435171567" y="-.19014314968363655" z=".13985422096598776"/>
			<Value x="-.37929895447265394" y="1.084733569116292" z="-.7399199153890831"/>
			<Value x="-.5201291263281981" y="-1.106753109300122" z=".6529646869328205"/>
			<Value x=".899428080800852" y=".022019540183829733" z=".08695522845626252"/>
			<Value x="-1.1004357987700417" y="-1.0194946561481966" z=".9924256002580356"/>
			<Value x=".32794105805643425" y="1.7626819853885936" z="-1.1727180946216431"/>
			<Value x=".7724947407136075" y="-.7431873292403969" z=".1802924943636076"/>
			<Value x="-.810619616821025" y="-.5743636294060331" z=".26047853159152934"/>
			<Value x="2.2626284818866282" y="-.09051057872109" z="-.8885653943200131"/>
			<Value x="-1.4520088650656031" y=".6648742081271231" z=".6280868627284838"/>
			<Value x="1.5554171408040611" y=".6017337537275091" z="-.39847050548706964"/>
			<Value x="-.2772450044572397" y="-1.405465526144145" z="-.9460984119761585"/>
			<Value x="-1.2781721363468215" y=".8037317724166357" z="1.344568917463228"/>
			<Value x="-.9484457695079385" y=".36288112645827675" z="-1.0831096641317743"/>
			<Value x="-.6561619305123796" y="-1.5617726991385514" z="-.4568767636767769"/>
			<Value x="1.6046077000203183" y="1.1988915726802751" z="1.539986427808551"/>
			<Value x=".20842917139517564" y=".255666855551685" z=".25391428695707763"/>
			<Value x=".31539594309374" y="1.047423583929643" z="-.26977555234221856"/>
			<Value x="-.5238251144889157" y="-1.303090439481328" z=".015861265385140905"/>
			<Value x=".7035508642041868" y="-1.1737962103004065" z=".7167764731721615"/>
			<Value x=".48997478161222097" y="-.9198495777376658" z=".07530354741534152"/>
			<Value x="-1.1935256458164076" y="2.0936457880380726" z="-.792080020587503"/>
			<Value x="-.23816630065631283" y="-.4943252709524646" z=".2485487741618359"/>
			<Value x=".20903211631549712" y="1.3393018863555968" z="-.015816596730690025"/>
			<Value x=".02913418434081566" y="-.844976615403132" z="-.23273217743114583"/>
			<Value x="2.271428189907001" y="1.2674766049733686" z="-.08486091903441695"/>
			<Value x="-1.8217766098972414" y="-.7493494173210853" z=".6748722631291629"/>
			<Value x="-.44965158000975974" y="-.5181271876522833" z="-.5900113440947462"/>
			<Value x=".9832521304067845" y=".8344819238038756" z="1.0631979019713538"/>
			<Value x="-.6597875826577485" y="-.14673398661688936" z="-1.4982795244778235"/>
			<Value x="-.323464547749036" y="-.6877479371869861" z=".43508162250646953"/>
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
		<Computation computationExpression="select(step(abs(immp_drawnPenalty/(1e-09+192.4802764405661*immp_penaltyScale)-1)-1e-6), 2*uniform-1, immp_keptUniform)" computationType="0" computationVariable="immp_keptUniform"/>
		<Computation computationExpression="max(immp_foreign, select(step(abs(immp_drawnPenalty/(1e-09+192.4802764405661*immp_penaltyScale)-1)-1e-6), select(immp_started*(1-delta(immp_friction+max(0, immp_zFriction))), 2, 1), 0))" computationType="0" computationVariable="immp_foreign"/>
		<Computation computationExpression="select(step(abs(immp_drawnPenalty/(1e-09+192.4802764405661*immp_penaltyScale)-1)-1e-6), (1e-09+192.4802764405661*immp_penaltyScale), immp_drawnPenalty)" computationType="0" computationVariable="immp_drawnPenalty"/>
		<Computation computationExpression="immp_started*(delta(immp_task-1)) = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="m*m" computationType="2" computationVariable="immp_massSquares"/>
		<Computation computationExpression="select(step(1e-5-abs(immp_massSquares/24769.31276491375-1)), immp_fault, 9)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="v" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_task = 1" computationType="6" computationVariable=""/>
		<Computation computationExpression="(1)*abs(x-immp_x0)/(abs(x)+abs(immp_x0)+1e-30)" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="immp_moved != 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_shapeWeight*(x-immp_x0)" computationType="2" computationVariable="immp_deformed"/>
		<Computation computationExpression="(1-delta(x-immp_x0))*immp_shapeWeight^2*(x^2+immp_x0^2)" computationType="2" computationVariable="immp_rounding"/>
		<Computation computationExpression="1-step(1e-12*immp_rounding-immp_deformed^2)+(1-immp_fresh)*(1-delta(immp_friction+max(0, immp_zFriction)))*step(1.6370904631912708e-08-immp_moved)" computationType="0" computationVariable="immp_deformed"/>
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
		<Computation computationExpression="1-step(1e-12*immp_rounding-immp_deformed^2)+(1-immp_fresh)*(1-delta(immp_friction+max(0, immp_zFriction)))*step(1.6370904631912708e-08-immp_moved)" computationType="0" computationVariable="immp_deformed"/>
		<Computation computationExpression="1" computationType="0" computationVariable="immp_moved"/>
		<Computation computationExpression="select(immp_deformed, 2*uniform-1, immp_keptUniform)" computationType="0" computationVariable="immp_keptUniform"/>
		<Computation computationExpression="max(immp_foreign, select(immp_deformed, select(immp_started*(1-delta(immp_friction+max(0, immp_zFriction))), 2, 1), 0))" computationType="0" computationVariable="immp_foreign"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="(immp_moved+1-immp_fresh)*(delta(immp_task-0)) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_helper_force_is_missing__remove_or_copy_forces_first__then_create_the_IMMPIntegrator"/>
		<Computation computationExpression="immp_penaltyScale" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="13447423774496+select(immp_fault-13, 1, 16)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="abs(f31/349525.3333333333-1)/288" computationType="2" computationVariable="immp_reply"/>
		<Computation computationExpression="select(step(1e-7-immp_reply), immp_fault, 10)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_kT" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="13447423774496+2" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="select(immp_fault, x, x+f31/1048576.0)" computationType="1" computationVariable="immp_x1"/>
		<Computation computationExpression="select(immp_fault, 0, energy31)" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="floor(immp_reply/4)-1" computationType="0" computationVariable="immp_culprit"/>
		<Computation computationExpression="select(immp_reply, 5-1+immp_reply-4*(immp_culprit+1), immp_fault)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_x1" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_penaltyScale" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="13447423774496+1" computationType="0" computationVariable="immp_request"/>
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
		<Computation computationExpression="13447423774496+3" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="select(immp_fault, immp_fault, 8*energy31)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_x1+0.02*select(step(1e30-abs(immp_v0)), immp_v0/(abs(immp_v0)+2.0), 2)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_friction" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="13447423774496+select(immp_fresh, 5, 4)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="gaussian+uniform" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="13447423774496+select(immp_foreign, select(immp_foreign-1, 15, 6), 5)" computationType="0" computationVariable="immp_request"/>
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
		<Computation computationExpression="13447423774496+select(immp_fixCenter, 13, 7)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="immp_x0+f31/1048576.0" computationType="1" computationVariable="immp_x1"/>
		<Computation computationExpression="max(0, -energy31)" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="immp_iterations+max(0, energy31)" computationType="0" computationVariable="immp_iterations"/>
		<Computation computationExpression="immp_x1" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_penaltyScale" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="13447423774496+1" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="f" computationType="1" computationVariable="immp_force"/>
		<Computation computationExpression="energy" computationType="0" computationVariable="immp_potential"/>
		<Computation computationExpression="immp_leaps+1" computationType="0" computationVariable="immp_leaps"/>
		<Computation computationExpression="immp_evaluations+1" computationType="0" computationVariable="immp_evaluations"/>
		<Computation computationExpression="immp_x1+0.02*select(step(1e30-abs(immp_force)), immp_force/(abs(immp_force)+2000.0), 2)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="13447423774496+9" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_innerChange"/>
		<Computation computationExpression="immp_potential-immp_potential0+immp_innerChange" computationType="0" computationVariable="immp_deltaH"/>
		<Computation computationExpression="select(immp_outcome, immp_outcome, 3*(1-step(1e30-abs(immp_deltaH))))" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="u-2*floor((u+1)/2); u=immp_keptUniform+0.03" computationType="0" computationVariable="immp_keptUniform"/>
		<Computation computationExpression="select(immp_outcome, immp_outcome, 4*(1-step(-immp_kT*log(abs(immp_keptUniform)+1e-300)-immp_deltaH)))" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="immp_outcome = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_x1" computationType="1" computationVariable="immp_x0"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_stale"/>
		<Computation computationExpression="immp_keptUniform*select(immp_kT, exp(immp_deltaH/immp_kT), 1)" computationType="0" computationVariable="immp_keptUniform"/>
		<Computation computationExpression="immp_potential" computationType="0" computationVariable="immp_potential0"/>
		<Computation computationExpression="immp_count0+1" computationType="0" computationVariable="immp_count0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_outcome &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="13447423774496+10" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="1+energy31" computationType="0" computationVariable="immp_stale"/>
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
		<Computation computationExpression="(immp_volatile+1-immp_fresh)*(delta(immp_task-0)) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_x0+sqrt(-delta(immp_fault-13))" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_fresh = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="13447423774496+11" computationType="0" computationVariable="immp_request"/>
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
