<?xml version="1.0" ?>
<Integrator constraintTolerance="1e-05" integrationForceGroups="2147483647" kineticEnergyExpression="(1)*select(v-immp_v0, m*v*v/2, immp_kinetic*0.015151515151515152)" randomSeed="7" stepSize=".016" type="CustomIntegrator" version="3">
	<GlobalVariables>
		<Variable name="immp_version" value="1"/>
		<Variable name="immp_kT" value="2.494338785445972"/>
		<Variable name="immp_friction" value="5"/>
		<Variable name="immp_zFriction" value="-1"/>
		<Variable name="immp_penaltyScale" value="1"/>
		<Variable name="immp_fixCenter" value="1"/>
		<Variable name="immp_volatile" value="0"/>
		<Variable name="immp_stepsLeft" value="0"/>
		<Variable name="immp_fresh" value="0"/>
		<Variable name="immp_phase" value="0"/>
		<Variable name="immp_leaps" value="0"/>
		<Variable name="immp_moved" value="0"/>
		<Variable name="immp_stale" value="1"/>
		<Variable name="immp_fault" value="0"/>
		<Variable name="immp_culprit" value="-1"/>
		<Variable name="immp_foreign" value="0"/>
		<Variable name="immp_potential0" value="-23.13520394798453"/>
		<Variable name="immp_potential" value="-19.39716661596708"/>
		<Variable name="immp_innerChange" value="-3.673233506356098"/>
		<Variable name="immp_deltaH" value=".06480382566135034"/>
		<Variable name="immp_outcome" value="4"/>
		<Variable name="immp_kinetic" value="73.18386130261578"/>
		<Variable name="immp_fixman" value="202.2511725368277"/>
		<Variable name="immp_count0" value="48"/>
		<Variable name="immp_count1" value="0"/>
		<Variable name="immp_count2" value="0"/>
		<Variable name="immp_count3" value="0"/>
		<Variable name="immp_count4" value="2"/>
		<Variable name="immp_iterations" value="453"/>
		<Variable name="immp_reply" value="23068672"/>
		<Variable name="immp_coarse" value="0"/>
	</GlobalVariables>
	<PerDofVariables>
		<immp_x0>
			<Value x=".12662377795106278" y=".0005756412498624642" z=".09991780178993445"/>
			<Value x=".14301354994017146" y="-.10457753056989375" z=".07635542011054373"/>
			<Value x=".22735893831135195" y="-.14627386391517405" z=".13138515067593912"/>
			<Value x=".05636242633805826" y="-.16525777595783628" z=".10263260790074126"/>
			<Value x=".18980170304218313" y="-.1192614858176443" z="-.07238327543895456"/>
			<Value x=".12062677373752871" y="-.1834714280869005" z="-.1519518080806248"/>
			<Value x=".30581001332323976" y="-.06869182022245449" z="-.11506792998300654"/>
			<Value x=".36711337315745923" y="-.02757918833387524" z="-.0461284668850513"/>
			<Value x=".3508558718473321" y="-.08211686016191724" z="-.2585189671836684"/>
			<Value x=".267480732426788" y="-.11471626515765547" z="-.32070308831220695"/>
			<Value x=".3856801556213742" y=".056621891987304766" z="-.3197220803283998"/>
			<Value x=".4826571286012286" y=".10429474572143647" z="-.30544742697071825"/>
			<Value x=".37585146448365836" y=".044937440844996894" z="-.42764738056910606"/>
			<Value x=".30512640374206884" y=".12229314999386305" z="-.28686817751602356"/>
			<Value x=".469595885960405" y="-.17994285147084974" z="-.2566397546611509"/>
			<Value x=".5688341988188769" y="-.1615431721673662" z="-.18288607992427758"/>
			<Value x=".47035970385319825" y="-.286995715230736" z="-.335109264944009"/>
			<Value x=".3870768547089539" y="-.30431160167034677" z="-.3895622457185651"/>
			<Value x=".5697054553092502" y="-.38976959550405527" z="-.3394777355365755"/>
			<Value x=".6335327723069624" y="-.3730529665805015" z="-.4262396391715185"/>
			<Value x=".6361072245533115" y="-.37870361995147955" z="-.2537493900123357"/>
			<Value x=".5277416532279343" y="-.4903630151244654" z="-.34047935618685704"/>
		</immp_x0>
		<immp_v0>
			<Value x="-.4257115632555495" y=".07918751724074018" z="-.4220596842504393"/>
			<Value x="-.19200465008559572" y=".090480101300673" z="-.3098913973958668"/>
			<Value x="-.0415136554151371" y=".48931074503567046" z="-.23835635557035542"/>
			<Value x="-.11099764443426322" y=".08358554636293376" z="-.05868549109524753"/>
			<Value x=".016740454801154565" y=".1250244515002976" z="-.20568435146348832"/>
			<Value x="-.16014701488194874" y=".29835454431001707" z="-.17696301854521093"/>
			<Value x=".13807416653037985" y="-.03123840906589085" z="-.01061761976734118"/>
			<Value x=".10498297309086299" y=".04622090265883613" z="-.027385299388989058"/>
			<Value x="-.017090304745213288" y="-.061441022402802" z="-.12770268779915386"/>
			<Value x="-.02551397143564901" y="-.14933226764007365" z="-.07033230740183985"/>
			<Value x="-.1727973099448645" y="-.3811742791770494" z="-.240042171165303"/>
			<Value x="-.08710540318742323" y="-.623463131582297" z="-.01303425617634891"/>
			<Value x=".1739260595367596" y="-.4839762326404617" z="-.26048828066293206"/>
			<Value x="-.29636127926344075" y="-.4086256580904717" z="-.48813369274188473"/>
			<Value x=".03350185879540875" y=".03635932821348118" z="-.006224278249198211"/>
			<Value x=".05333452353896034" y=".21504054847201218" z="-.05781526228074765"/>
			<Value x=".03364443577835959" y="-.17078201913320565" z=".43570812749689897"/>
			<Value x="-.03348052670878457" y="-.4765450323983285" z=".6356038096970563"/>
			<Value x=".2436754587435748" y="-.12322362257614965" z=".5856860769246149"/>
			<Value x="1.7842226810377237" y="1.268095262765235" z="1.9870748470406412"/>
			<Value x="-1.0726723178779265" y="-1.261045542012041" z="1.7521489339914362"/>
			<Value x=".387750263141368" y="-.1639924066608671" z="-1.3560222647102558"/>
		</immp_v0>
		<immp_force>
			<Value x="-.35829784679339305" y="-75.3685030093835" z="67.70839357528048"/>
			<Value x="1089.283291164624" y="-663.7340478909007" z="-1541.4369533046436"/>
			<Value x="-50.30208262172914" y="370.81947763547635" z="309.0979602554358"/>
			<Value x="-162.97438074485964" y="221.4075486440041" z="-217.29991051487218"/>
			<Value x="-501.784018721193" y="-450.6847713055845" z="-452.5641642860368"/>
			<Value x="-374.6183445810429" y="229.05467877446375" z="910.3233167746132"/>
			<Value x="-28.49050704907465" y="338.40675604427156" z="316.5771806788717"/>
			<Value x="82.02901344404694" y="108.10287914060098" z="-284.3494080863626"/>
			<Value x="1011.4525524583327" y="1807.5283476675177" z="821.6873432826832"/>
			<Value x="150.54926705804274" y="-538.7686664323127" z="40.90927228402805"/>
			<Value x="-1626.584711767504" y="-989.5589255257004" z="-227.6581636250467"/>
			<Value x="358.5920260687001" y="-851.0523691632027" z="782.791616311988"/>
			<Value x="97.13353346205274" y="160.11133019304407" z="-36.62557030866226"/>
			<Value x="106.33428066188327" y="226.45483545906418" z="-125.00456571182794"/>
			<Value x="1454.3665774639794" y="-481.23041664404303" z="-69.1304063803378"/>
			<Value x="-926.5509312094038" y="392.71917705021417" z="-123.82967832197829"/>
			<Value x="-1962.609250065849" y="907.7338586863549" z="-100.02956532265365"/>
			<Value x="33.79406605891791" y="117.61468426702214" z="37.699101647584854"/>
			<Value x="1232.1984790433585" y="-618.431715965134" z="-281.3921543878555"/>
			<Value x="28.87739888280852" y="-41.671444904103396" z="-14.392911188792812"/>
			<Value x="109.04920649362447" y="-223.68605625806816" z="54.07496879341376"/>
			<Value x="-119.38716765292257" y="54.2333435363987" z="132.84429783517157"/>
		</immp_force>
		<immp_x1>
			<Value x=".13459837183585202" y="-.0001410560418120012" z=".1056028181770466"/>
			<Value x=".14689628690163314" y="-.105564170122237" z=".08078894498863806"/>
			<Value x=".22824951824945228" y="-.15338747169875291" z=".1353378549284424"/>
			<Value x=".0583780443473695" y="-.16528120400435192" z=".10268407228743222"/>
			<Value x=".1893334971379546" y="-.12146000269557276" z="-.06933930346762748"/>
			<Value x=".12252949181211996" y="-.1885931841225591" z="-.14862900830293496"/>
			<Value x=".3031516902590735" y="-.06817275608827456" z="-.11529256336111708"/>
			<Value x=".36484297765339996" y="-.027715847412966642" z="-.04631123545226612"/>
			<Value x=".35131808729556474" y="-.08142294720404705" z="-.25625309407248414"/>
			<Value x=".2686566995519703" y="-.11363006249315928" z="-.3195839451725383"/>
			<Value x=".38853993587936053" y=".06232715756205785" z="-.31540909264558187"/>
			<Value x=".48373594412854604" y=".11355448421364517" z="-.30146344753486"/>
			<Value x=".37606608733782776" y=".05216957222681301" z="-.423215523635204"/>
			<Value x=".30924260502488465" y=".12852405531787303" z="-.28061104605009"/>
			<Value x=".4694203616328884" y="-.1805579623976722" z="-.256335341572931"/>
			<Value x=".5680410005984505" y="-.1645295325148757" z="-.18178102860115702"/>
			<Value x=".4697196400385753" y="-.28404306922340533" z="-.3420363631288136"/>
			<Value x=".38749053237092085" y="-.29585477507466645" z="-.3994807489039741"/>
			<Value x=".565853569387075" y="-.3877404925786389" z="-.3494709469597252"/>
			<Value x=".6021790152587473" y="-.39444309981713327" z="-.45202111535997525"/>
			<Value x=".6506078866357734" y="-.36201994405919613" z="-.2859401741692407"/>
			<Value x=".5249266137269473" y="-.48462120525747904" z="-.3208333525930387"/>
		</immp_x1>
	</PerDofVariables>
	<Computations>
		<Computation computationExpression="immp_fresh = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="f31" computationType="2" computationVariable="immp_reply"/>
		<Computation computationExpression="max(max(immp_stale, delta(immp_reply)), immp_volatile)" computationType="0" computationVariable="immp_stale"/>
		<Computation computationExpression="(1)*(1-delta(v-immp_v0))" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="immp_moved &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="(1)*m*immp_v0*immp_v0" computationType="2" computationVariable="immp_potential"/>
		<Computation computationExpression="(1)*m*v*immp_v0" computationType="2" computationVariable="immp_innerChange"/>
		<Computation computationExpression="select(immp_potential, immp_innerChange/immp_potential, 0)" computationType="0" computationVariable="immp_innerChange"/>
		<Computation computationExpression="(1)*m*(v-immp_innerChange*immp_v0)^2" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="select(immp_innerChange, 1-step(1e-11*immp_innerChange^2*immp_potential-immp_moved), 1)" computationType="0" computationVariable="immp_moved"/>
		<Computation computationExpression="select(immp_moved, immp_kinetic, immp_kinetic*immp_innerChange^2)" computationType="0" computationVariable="immp_kinetic"/>
		<Computation computationExpression="select(immp_moved+(1), v, immp_innerChange*immp_v0)" computationType="1" computationVariable="v"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="min(1, immp_foreign+immp_moved)" computationType="0" computationVariable="immp_foreign"/>
		<Computation computationExpression="v" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="m*m" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="select(step(1e-5-abs(immp_moved/5346.253302224125-1)), immp_fault, 9)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="(immp_volatile+1-immp_fresh)*(immp_fault-12) != 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="" computationType="5" computationVariable=""/>
		<Computation computationExpression="1-delta(x-immp_x0)" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="immp_moved+1-immp_fresh &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_penaltyScale" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="16341974991184+1" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="abs(f31/349525.3333333333-1)/66" computationType="2" computationVariable="immp_reply"/>
		<Computation computationExpression="step(immp_reply-1e-13)" computationType="0" computationVariable="immp_coarse"/>
		<Computation computationExpression="select(step(1e-7-immp_reply), immp_fault, 10)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_kT" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="16341974991184+2" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="select(immp_fault, x, x+f31/1048576.0)" computationType="1" computationVariable="immp_x1"/>
		<Computation computationExpression="select(immp_fault, 0, energy31)" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="floor(immp_reply/4)-1" computationType="0" computationVariable="immp_culprit"/>
		<Computation computationExpression="select(immp_reply, 5-1+immp_reply-4*(immp_culprit+1), immp_fault)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_x1" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_coarse = 1" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_penaltyScale" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="16341974991184+1" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="1-delta(x-immp_x0)" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="x" computationType="1" computationVariable="immp_x0"/>
		<Computation computationExpression="immp_stale+immp_moved &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="f" computationType="1" computationVariable="immp_force"/>
		<Computation computationExpression="energy" computationType="0" computationVariable="immp_potential0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_stale+immp_moved = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_force" computationType="1" computationVariable="immp_force"/>
		<Computation computationExpression="immp_potential0" computationType="0" computationVariable="immp_potential0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_stale"/>
		<Computation computationExpression="1-step(1e30-abs(immp_force+immp_v0))" computationType="2" computationVariable="immp_moved"/>
		<Computation computationExpression="select(immp_fault, immp_fault, select(immp_moved+1-step(1e30-abs(immp_potential0)), 8, 0))" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_x1+0.02*select(step(1e30-abs(immp_force)), immp_force/(abs(immp_force)+2000.0), 2)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="dt" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="16341974991184+3" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="select(immp_fault, immp_fault, 8*energy31)" computationType="0" computationVariable="immp_fault"/>
		<Computation computationExpression="immp_x1+0.02*select(step(1e30-abs(immp_v0)), immp_v0/(abs(immp_v0)+2.0), 2)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_friction" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="16341974991184+select(immp_fresh, 5, 4)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="immp_foreign+(1-immp_fresh)*(1-step(0.001*select(immp_coarse, 30, 1)*immp_kinetic-abs(immp_reply-immp_kinetic))) &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="gaussian+uniform" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="16341974991184+6" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="select(immp_fault, immp_foreign, 0)" computationType="0" computationVariable="immp_foreign"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_fault = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="gaussian+uniform" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="16341974991184+select(immp_fixCenter, 13, 7)" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="immp_x0+f31/1048576.0" computationType="1" computationVariable="immp_x1"/>
		<Computation computationExpression="max(0, -energy31)" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="immp_iterations+max(0, energy31)" computationType="0" computationVariable="immp_iterations"/>
		<Computation computationExpression="immp_x1" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_coarse = 1" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_penaltyScale" computationType="0" computationVariable="immp_number"/>
		<Computation computationExpression="16341974991184+1" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="f" computationType="1" computationVariable="immp_force"/>
		<Computation computationExpression="energy" computationType="0" computationVariable="immp_potential"/>
		<Computation computationExpression="immp_x1+0.02*select(step(1e30-abs(immp_force)), immp_force/(abs(immp_force)+2000.0), 2)" computationType="1" computationVariable="x"/>
		<Computation computationExpression="16341974991184+9" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_innerChange"/>
		<Computation computationExpression="immp_potential-immp_potential0+immp_innerChange" computationType="0" computationVariable="immp_deltaH"/>
		<Computation computationExpression="select(immp_outcome, immp_outcome, 3*(1-step(1e30-abs(immp_deltaH))))" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="select(immp_outcome, immp_outcome, 4*(1-step(-immp_kT*log(1-uniform)-immp_deltaH)))" computationType="0" computationVariable="immp_outcome"/>
		<Computation computationExpression="immp_outcome = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_x1" computationType="1" computationVariable="immp_x0"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_stale"/>
		<Computation computationExpression="immp_potential" computationType="0" computationVariable="immp_potential0"/>
		<Computation computationExpression="immp_count0+1" computationType="0" computationVariable="immp_count0"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="immp_outcome &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="16341974991184+10" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="1+energy31" computationType="0" computationVariable="immp_stale"/>
		<Computation computationExpression="immp_count1+delta(immp_outcome-1)" computationType="0" computationVariable="immp_count1"/>
		<Computation computationExpression="immp_count2+delta(immp_outcome-2)" computationType="0" computationVariable="immp_count2"/>
		<Computation computationExpression="immp_count3+delta(immp_outcome-3)" computationType="0" computationVariable="immp_count3"/>
		<Computation computationExpression="immp_count4+delta(immp_outcome-4)" computationType="0" computationVariable="immp_count4"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="max(0, immp_stepsLeft-1)" computationType="0" computationVariable="immp_stepsLeft"/>
		<Computation computationExpression="min(1, immp_stepsLeft)" computationType="0" computationVariable="immp_fresh"/>
		<Computation computationExpression="immp_volatile+1-immp_fresh &gt; 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="immp_x0" computationType="1" computationVariable="x"/>
		<Computation computationExpression="immp_fresh = 0" computationType="6" computationVariable=""/>
		<Computation computationExpression="16341974991184+11" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="select(step(immp_fault-5)*step(11-immp_fault), -1, energy31)" computationType="0" computationVariable="immp_reply"/>
		<Computation computationExpression="select(step(immp_reply), immp_reply, immp_kinetic)" computationType="0" computationVariable="immp_kinetic"/>
		<Computation computationExpression="select(step(immp_reply), f31/65536.0, immp_v0)" computationType="1" computationVariable="immp_v0"/>
		<Computation computationExpression="0" computationType="0" computationVariable="immp_request"/>
		<Computation computationExpression="f31" computationType="2" computationVariable="immp_reply"/>
		<Computation computationExpression="energy31" computationType="0" computationVariable="immp_fixman"/>
		<Computation computationExpression="immp_v0" computationType="1" computationVariable="v"/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
		<Computation computationExpression="" computationType="8" computationVariable=""/>
	</Computations>
	<Functions/>
</Integrator>
