<?xml version="1.0" ?>
<System openmmVersion="8.6.1" type="System" version="1">
	<PeriodicBoxVectors>
		<A x="2" y="0" z="0"/>
		<B x="0" y="2" z="0"/>
		<C x="0" y="0" z="2"/>
	</PeriodicBoxVectors>
	<Particles>
		<Particle mass="15.035"/>
		<Particle mass="14.027"/>
		<Particle mass="14.027"/>
		<Particle mass="14.027"/>
		<Particle mass="15.035"/>
		<Particle mass="1e-06"/>
		<Particle mass="1e-06"/>
		<Particle mass="1e-06"/>
		<Particle mass="1e-06"/>
		<Particle mass="1e-06"/>
	</Particles>
	<Constraints/>
	<Forces>
		<Force forceGroup="0" name="HarmonicBondForce" type="HarmonicBondForce" usesPeriodic="0" version="2">
			<Bonds>
				<Bond d=".154" k="502416" p1="0" p2="1"/>
				<Bond d=".154" k="502416" p1="1" p2="2"/>
				<Bond d=".154" k="502416" p1="2" p2="3"/>
				<Bond d=".154" k="502416" p1="3" p2="4"/>
			</Bonds>
		</Force>
		<Force forceGroup="0" name="HarmonicAngleForce" type="HarmonicAngleForce" usesPeriodic="0" version="2">
			<Angles>
				<Angle a="1.9896753472735358" k="519.6539136345775" p1="0" p2="1" p3="2"/>
				<Angle a="1.9896753472735358" k="519.6539136345775" p1="1" p2="2" p3="3"/>
				<Angle a="1.9896753472735358" k="519.6539136345775" p1="2" p2="3" p3="4"/>
			</Angles>
		</Force>
		<Force forceGroup="0" name="RBTorsionForce" type="RBTorsionForce" usesPeriodic="0" version="2">
			<Torsions>
				<Torsion c0="8.397357810456228" c1="16.786318013668122" c2="1.1339264118637389" c3="-26.31760223598809" c4="0" c5="0" p1="0" p2="1" p3="2" p4="3"/>
				<Torsion c0="8.397357810456228" c1="16.786318013668122" c2="1.1339264118637389" c3="-26.31760223598809" c4="0" c5="0" p1="1" p2="2" p3="3" p4="4"/>
			</Torsions>
		</Force>
		<Force alpha="0" cutoff="1.4" dispersionCorrection="1" ewaldTolerance=".0005" exceptionsUsePeriodic="0" forceGroup="0" includeDirectSpace="1" ljAlpha="0" ljnx="0" ljny="0" ljnz="0" method="0" name="NonbondedForce" nx="0" ny="0" nz="0" recipForceGroup="-1" rfDielectric="78.3" switchingDistance="-1" type="NonbondedForce" useSwitchingFunction="0" version="4">
			<GlobalParameters/>
			<ParticleOffsets/>
			<ExceptionOffsets/>
			<Particles>
				<Particle eps=".8148173365790176" q="0" sig=".375"/>
				<Particle eps=".38246528043504907" q="0" sig=".395"/>
				<Particle eps=".38246528043504907" q="0" sig=".395"/>
				<Particle eps=".38246528043504907" q="0" sig=".395"/>
				<Particle eps=".8148173365790176" q="0" sig=".375"/>
				<Particle eps="0" q="0" sig="0"/>
				<Particle eps="0" q="0" sig="0"/>
				<Particle eps="0" q="0" sig="0"/>
				<Particle eps="0" q="0" sig="0"/>
				<Particle eps="0" q="0" sig="0"/>
			</Particles>
			<Exceptions>
				<Exception eps="0" p1="0" p2="1" q="0" sig="1"/>
				<Exception eps="0" p1="0" p2="2" q="0" sig="1"/>
				<Exception eps="0" p1="1" p2="2" q="0" sig="1"/>
				<Exception eps="0" p1="0" p2="3" q="0" sig=".385"/>
				<Exception eps="0" p1="1" p2="3" q="0" sig="1"/>
				<Exception eps="0" p1="2" p2="3" q="0" sig="1"/>
				<Exception eps="0" p1="1" p2="4" q="0" sig=".385"/>
				<Exception eps="0" p1="2" p2="4" q="0" sig="1"/>
				<Exception eps="0" p1="3" p2="4" q="0" sig="1"/>
				<Exception eps="0" p1="0" p2="5" q="0" sig="1"/>
				<Exception eps="0" p1="1" p2="6" q="0" sig="1"/>
				<Exception eps="0" p1="2" p2="7" q="0" sig="1"/>
				<Exception eps="0" p1="3" p2="8" q="0" sig="1"/>
				<Exception eps="0" p1="4" p2="9" q="0" sig="1"/>
			</Exceptions>
		</Force>
		<Force energy="select(immp_span, 256.0*(weightx*floor(x4*2^60)*2^-60*xix-immp_momentum*x4^2/2+weightz*floor(z4*2^60)*2^-60*xiz-immp_momentum*z4^2/2+weighty*floor(y4*2^60)*2^-60*xiy-immp_momentum*y4^2/2), 0); xix=pointdistance(x1_xix,y1_xix,z1_xix,x2_xix,y2_xix,z2_xix); x1_xix=x1; y1_xix=y1; z1_xix=z1; x2_xix=x2; y2_xix=y2; z2_xix=z2; xiz=pointdistance(x1_xiz,y1_xiz,z1_xiz,x2_xiz,y2_xiz,z2_xiz); x1_xiz=x2; y1_xiz=y2; z1_xiz=z2; x2_xiz=x3; y2_xiz=y3; z2_xiz=z3; xiy=pointangle(x1_xiy,y1_xiy,z1_xiy,x2_xiy,y2_xiy,z2_xiy,x3_xiy,y3_xiy,z3_xiy); x1_xiy=x1; y1_xiy=y1; z1_xiy=z1; x2_xiy=x2; y2_xiy=y2; z2_xiy=z2; x3_xiy=x3; y3_xiy=y3; z3_xiy=z3" forceGroup="31" name="IMMP push" particles="4" type="CustomCompoundBondForce" usesPeriodic="0" version="3">
			<PerBondParameters>
				<Parameter name="weightx"/>
				<Parameter name="weightz"/>
				<Parameter name="weighty"/>
			</PerBondParameters>
			<GlobalParameters>
				<Parameter default="0" name="immp_span"/>
				<Parameter default="0" name="immp_momentum"/>
			</GlobalParameters>
			<EnergyParameterDerivatives/>
			<Bonds>
				<Bond p1="0" p2="1" p3="2" p4="5" param1="2.693837321395295" param2="2.648301342370237" param3=".25424108930340245"/>
			</Bonds>
			<Functions/>
		</Force>
		<Force energy="select(immp_span, 256.0*(weightx*floor(x5*2^60)*2^-60*xix-immp_momentum*x5^2/2+weighty*floor(y5*2^60)*2^-60*xiy-immp_momentum*y5^2/2+weightz*floor(z5*2^60)*2^-60*xiz-immp_momentum*z5^2/2), 0); xix=pointdistance(x1_xix,y1_xix,z1_xix,x2_xix,y2_xix,z2_xix); x1_xix=x1; y1_xix=y1; z1_xix=z1; x2_xix=x2; y2_xix=y2; z2_xix=z2; xiy=pointangle(x1_xiy,y1_xiy,z1_xiy,x2_xiy,y2_xiy,z2_xiy,x3_xiy,y3_xiy,z3_xiy); x1_xiy=x3; y1_xiy=y3; z1_xiy=z3; x2_xiy=x1; y2_xiy=y1; z2_xiy=z1; x3_xiy=x2; y3_xiy=y2; z3_xiy=z2; xiz=pointdihedral(x1_xiz,y1_xiz,z1_xiz,x2_xiz,y2_xiz,z2_xiz,x3_xiz,y3_xiz,z3_xiz,x4_xiz,y4_xiz,z4_xiz); x1_xiz=x4; y1_xiz=y4; z1_xiz=z4; x2_xiz=x3; y2_xiz=y3; z2_xiz=z3; x3_xiz=x1; y3_xiz=y1; z3_xiz=z1; x4_xiz=x2; y4_xiz=y2; z4_xiz=z2" forceGroup="31" name="IMMP push" particles="5" type="CustomCompoundBondForce" usesPeriodic="0" version="3">
			<PerBondParameters>
				<Parameter name="weightx"/>
				<Parameter name="weighty"/>
				<Parameter name="weightz"/>
			</PerBondParameters>
			<GlobalParameters>
				<Parameter default="0" name="immp_span"/>
				<Parameter default="0" name="immp_momentum"/>
			</GlobalParameters>
			<EnergyParameterDerivatives/>
			<Bonds>
				<Bond p1="2" p2="3" p3="1" p4="0" p5="6" param1="2.648301342370237" param2=".25260110357704035" param3=".2046965156955382"/>
				<Bond p1="3" p2="4" p3="2" p4="1" p5="7" param1="2.693837321395295" param2=".2542410893034025" param3=".2046965156955382"/>
			</Bonds>
			<Functions/>
		</Force>
		<Force energy="select(immp_span, -65536.0*(x7*floor(ratex*2^60)*2^-60+z7*floor(ratez*2^60)*2^-60+y7*floor(ratey*2^60)*2^-60), 0); ratex=weightx*(slopex+(startx-valuex)*immp_pull); slopex=(endx-startx)/(immp_span-origin); endx=pointdistance(x1_endx,y1_endx,z1_endx,x2_endx,y2_endx,z2_endx); x1_endx=(x4-x4)+(immp_span)*x1; y1_endx=(y4-y4)+(immp_span)*y1; z1_endx=(z4-z4)+(immp_span)*z1; x2_endx=(x5-x4)+(immp_span)*x2; y2_endx=(y5-y4)+(immp_span)*y2; z2_endx=(z5-z4)+(immp_span)*z2; startx=pointdistance(x1_startx,y1_startx,z1_startx,x2_startx,y2_startx,z2_startx); x1_startx=(x4-x4)+(origin)*x1; y1_startx=(y4-y4)+(origin)*y1; z1_startx=(z4-z4)+(origin)*z1; x2_startx=(x5-x4)+(origin)*x2; y2_startx=(y5-y4)+(origin)*y2; z2_startx=(z5-z4)+(origin)*z2; ratez=weightz*(slopez+(startz-valuez)*immp_pull); slopez=(endz-startz)/(immp_span-origin); endz=pointdistance(x1_endz,y1_endz,z1_endz,x2_endz,y2_endz,z2_endz); x1_endz=(x5-x5)+(immp_span)*x2; y1_endz=(y5-y5)+(immp_span)*y2; z1_endz=(z5-z5)+(immp_span)*z2; x2_endz=(x6-x5)+(immp_span)*x3; y2_endz=(y6-y5)+(immp_span)*y3; z2_endz=(z6-z5)+(immp_span)*z3; startz=pointdistance(x1_startz,y1_startz,z1_startz,x2_startz,y2_startz,z2_startz); x1_startz=(x5-x5)+(origin)*x2; y1_startz=(y5-y5)+(origin)*y2; z1_startz=(z5-z5)+(origin)*z2; x2_startz=(x6-x5)+(origin)*x3; y2_startz=(y6-y5)+(origin)*y3; z2_startz=(z6-z5)+(origin)*z3; ratey=weighty*(slopey+0*immp_pull); slopey=(endy-starty)/(immp_span-origin); endy=pointangle(x1_endy,y1_endy,z1_endy,x2_endy,y2_endy,z2_endy,x3_endy,y3_endy,z3_endy); x1_endy=(x4-x4)+(immp_span)*x1; y1_endy=(y4-y4)+(immp_span)*y1; z1_endy=(z4-z4)+(immp_span)*z1; x2_endy=(x5-x4)+(immp_span)*x2; y2_endy=(y5-y4)+(immp_span)*y2; z2_endy=(z5-z4)+(immp_span)*z2; x3_endy=(x6-x4)+(immp_span)*x3; y3_endy=(y6-y4)+(immp_span)*y3; z3_endy=(z6-z4)+(immp_span)*z3; starty=pointangle(x1_starty,y1_starty,z1_starty,x2_starty,y2_starty,z2_starty,x3_starty,y3_starty,z3_starty); x1_starty=(x4-x4)+(origin)*x1; y1_starty=(y4-y4)+(origin)*y1; z1_starty=(z4-z4)+(origin)*z1; x2_starty=(x5-x4)+(origin)*x2; y2_starty=(y5-y4)+(origin)*y2; z2_starty=(z5-z4)+(origin)*z2; x3_starty=(x6-x4)+(origin)*x3; y3_starty=(y6-y4)+(origin)*y3; z3_starty=(z6-z4)+(origin)*z3; origin=max(0, -immp_span)" forceGroup="30" name="IMMP rate" particles="7" type="CustomCompoundBondForce" usesPeriodic="0" version="3">
			<PerBondParameters>
				<Parameter name="weightx"/>
				<Parameter name="valuex"/>
				<Parameter name="weightz"/>
				<Parameter name="valuez"/>
				<Parameter name="weighty"/>
				<Parameter name="valuey"/>
			</PerBondParameters>
			<GlobalParameters>
				<Parameter default="0" name="immp_span"/>
				<Parameter default="0" name="immp_pull"/>
			</GlobalParameters>
			<EnergyParameterDerivatives/>
			<Bonds>
				<Bond p1="0" p2="1" p3="2" p4="5" p5="6" p6="7" p7="5" param1="2.693837321395295" param2=".154" param3="2.648301342370237" param4=".154" param5=".25424108930340245" param6="0"/>
			</Bonds>
			<Functions/>
		</Force>
		<Force energy="select(immp_span, -65536.0*(x9*floor(ratex*2^60)*2^-60+y9*floor(ratey*2^60)*2^-60+z9*floor(ratez*2^60)*2^-60), 0); ratex=weightx*(slopex+(startx-valuex)*immp_pull); slopex=(endx-startx)/(immp_span-origin); endx=pointdistance(x1_endx,y1_endx,z1_endx,x2_endx,y2_endx,z2_endx); x1_endx=(x5-x5)+(immp_span)*x1; y1_endx=(y5-y5)+(immp_span)*y1; z1_endx=(z5-z5)+(immp_span)*z1; x2_endx=(x6-x5)+(immp_span)*x2; y2_endx=(y6-y5)+(immp_span)*y2; z2_endx=(z6-z5)+(immp_span)*z2; startx=pointdistance(x1_startx,y1_startx,z1_startx,x2_startx,y2_startx,z2_startx); x1_startx=(x5-x5)+(origin)*x1; y1_startx=(y5-y5)+(origin)*y1; z1_startx=(z5-z5)+(origin)*z1; x2_startx=(x6-x5)+(origin)*x2; y2_startx=(y6-y5)+(origin)*y2; z2_startx=(z6-z5)+(origin)*z2; ratey=weighty*(slopey+0*immp_pull); slopey=(endy-starty)/(immp_span-origin); endy=pointangle(x1_endy,y1_endy,z1_endy,x2_endy,y2_endy,z2_endy,x3_endy,y3_endy,z3_endy); x1_endy=(x7-x7)+(immp_span)*x3; y1_endy=(y7-y7)+(immp_span)*y3; z1_endy=(z7-z7)+(immp_span)*z3; x2_endy=(x5-x7)+(immp_span)*x1; y2_endy=(y5-y7)+(immp_span)*y1; z2_endy=(z5-z7)+(immp_span)*z1; x3_endy=(x6-x7)+(immp_span)*x2; y3_endy=(y6-y7)+(immp_span)*y2; z3_endy=(z6-z7)+(immp_span)*z2; starty=pointangle(x1_starty,y1_starty,z1_starty,x2_starty,y2_starty,z2_starty,x3_starty,y3_starty,z3_starty); x1_starty=(x7-x7)+(origin)*x3; y1_starty=(y7-y7)+(origin)*y3; z1_starty=(z7-z7)+(origin)*z3; x2_starty=(x5-x7)+(origin)*x1; y2_starty=(y5-y7)+(origin)*y1; z2_starty=(z5-z7)+(origin)*z1; x3_starty=(x6-x7)+(origin)*x2; y3_starty=(y6-y7)+(origin)*y2; z3_starty=(z6-z7)+(origin)*z2; ratez=weightz*(slopez+0*immp_pull); slopez=(2.0*atan(tan(0.5*(endz-startz))))/(immp_span-origin); endz=pointdihedral(x1_endz,y1_endz,z1_endz,x2_endz,y2_endz,z2_endz,x3_endz,y3_endz,z3_endz,x4_endz,y4_endz,z4_endz); x1_endz=(x8-x8)+(immp_span)*x4; y1_endz=(y8-y8)+(immp_span)*y4; z1_endz=(z8-z8)+(immp_span)*z4; x2_endz=(x7-x8)+(immp_span)*x3; y2_endz=(y7-y8)+(immp_span)*y3; z2_endz=(z7-z8)+(immp_span)*z3; x3_endz=(x5-x8)+(immp_span)*x1; y3_endz=(y5-y8)+(immp_span)*y1; z3_endz=(z5-z8)+(immp_span)*z1; x4_endz=(x6-x8)+(immp_span)*x2; y4_endz=(y6-y8)+(immp_span)*y2; z4_endz=(z6-z8)+(immp_span)*z2; startz=pointdihedral(x1_startz,y1_startz,z1_startz,x2_startz,y2_startz,z2_startz,x3_startz,y3_startz,z3_startz,x4_startz,y4_startz,z4_startz); x1_startz=(x8-x8)+(origin)*x4; y1_startz=(y8-y8)+(origin)*y4; z1_startz=(z8-z8)+(origin)*z4; x2_startz=(x7-x8)+(origin)*x3; y2_startz=(y7-y8)+(origin)*y3; z2_startz=(z7-z8)+(origin)*z3; x3_startz=(x5-x8)+(origin)*x1; y3_startz=(y5-y8)+(origin)*y1; z3_startz=(z5-z8)+(origin)*z1; x4_startz=(x6-x8)+(origin)*x2; y4_startz=(y6-y8)+(origin)*y2; z4_startz=(z6-z8)+(origin)*z2; origin=max(0, -immp_span)" forceGroup="30" name="IMMP rate" particles="9" type="CustomCompoundBondForce" usesPeriodic="0" version="3">
			<PerBondParameters>
				<Parameter name="weightx"/>
				<Parameter name="valuex"/>
				<Parameter name="weighty"/>
				<Parameter name="valuey"/>
				<Parameter name="weightz"/>
				<Parameter name="valuez"/>
			</PerBondParameters>
			<GlobalParameters>
				<Parameter default="0" name="immp_span"/>
				<Parameter default="0" name="immp_pull"/>
			</GlobalParameters>
			<EnergyParameterDerivatives/>
			<Bonds>
				<Bond p1="2" p2="3" p3="1" p4="0" p5="7" p6="8" p7="6" p8="5" p9="6" param1="2.648301342370237" param2=".154" param3=".25260110357704035" param4="0" param5=".2046965156955382" param6="0"/>
				<Bond p1="3" p2="4" p3="2" p4="1" p5="8" p6="9" p7="7" p8="6" p9="7" param1="2.693837321395295" param2=".154" param3=".2542410893034025" param4="0" param5=".2046965156955382" param6="0"/>
			</Bonds>
			<Functions/>
		</Force>
		<Force energy="select(immp_relaxation*delta(immp_gain), -32768.0*immp_relaxation*((1*(l0000*x1+l0100*x2+l0110*y2+l0120*z2+l0200*x3+l0210*y3+l0220*z3)+floor(cosine*2^60)*2^-60*(l0001*x1+l0101*x2+l0111*y2+l0121*z2)+floor(sine*2^60)*2^-60*(l0122*z2))^2+(1*(l1000*x1+l1010*y1+l1020*z1+l1100*x2+l1110*y2+l1120*z2+l1200*x3+l1210*y3+l1220*z3)+floor(cosine*2^60)*2^-60*(l1011*y1+l1101*x2+l1111*y2+l1121*z2)+floor(sine*2^60)*2^-60*(l1122*z2))^2+(1*(l2000*x1+l2020*z1+l2120*z2)+floor(sine*2^60)*2^-60*(l2002*x1+l2012*y1+l2102*x2+l2112*y2+l2122*z2)+floor(cosine*2^60)*2^-60*(l2021*z1+l2121*z2))^2), 0); cosine=along/radius; sine=across/radius; radius=sqrt(along^2+across^2+1e-30); along=(ax*bx+ay*by+az*bz)*(bx*cx+by*cy+bz*cz)-(ax*cx+ay*cy+az*cz)*square; across=sqrt(square)*(ax*(by*cz-bz*cy)+ay*(bz*cx-bx*cz)+az*(bx*cy-by*cx)); square=bx^2+by^2+bz^2; ax=x5-x4; ay=y5-y4; az=z5-z4; bx=x6-x5; by=y6-y5; bz=z6-z5; cx=x7-x6; cy=y7-y6; cz=z7-z6" forceGroup="29" name="IMMP inverse" particles="7" type="CustomCompoundBondForce" usesPeriodic="0" version="3">
			<PerBondParameters>
				<Parameter name="l0000"/>
				<Parameter name="l0001"/>
				<Parameter name="l0100"/>
				<Parameter name="l0101"/>
				<Parameter name="l0110"/>
				<Parameter name="l0111"/>
				<Parameter name="l0120"/>
				<Parameter name="l0121"/>
				<Parameter name="l0122"/>
				<Parameter name="l0200"/>
				<Parameter name="l0210"/>
				<Parameter name="l0220"/>
				<Parameter name="l1000"/>
				<Parameter name="l1010"/>
				<Parameter name="l1011"/>
				<Parameter name="l1020"/>
				<Parameter name="l1100"/>
				<Parameter name="l1101"/>
				<Parameter name="l1110"/>
				<Parameter name="l1111"/>
				<Parameter name="l1120"/>
				<Parameter name="l1121"/>
				<Parameter name="l1122"/>
				<Parameter name="l1200"/>
				<Parameter name="l1210"/>
				<Parameter name="l1220"/>
				<Parameter name="l2000"/>
				<Parameter name="l2002"/>
				<Parameter name="l2012"/>
				<Parameter name="l2020"/>
				<Parameter name="l2021"/>
				<Parameter name="l2102"/>
				<Parameter name="l2112"/>
				<Parameter name="l2120"/>
				<Parameter name="l2121"/>
				<Parameter name="l2122"/>
			</PerBondParameters>
			<GlobalParameters>
				<Parameter default="0" name="immp_gain"/>
				<Parameter default="0" name="immp_relaxation"/>
			</GlobalParameters>
			<EnergyParameterDerivatives/>
			<Bonds>
				<Bond p1="5" p2="5" p3="5" p4="5" p5="5" p6="5" p7="5" param1=".9999999999" param10="0" param11="0" param12="0" param13=".40590420405906696" param14="1.1232310621686505" param15="0" param16=".4033842864289297" param17="0" param18="0" param19="0" param2="0" param20="0" param21="0" param22="0" param23="0" param24="0" param25="0" param26="0" param27=".21437502799429" param28="0" param29="0" param3="0" param30="1.0227202219705804" param31="0" param32="0" param33="0" param34="0" param35="0" param36="0" param4="0" param5="0" param6="0" param7="0" param8="0" param9="0"/>
				<Bond p1="6" p2="5" p3="6" p4="0" p5="1" p6="2" p7="3" param1="1.0628975011406072" param10="0" param11="0" param12="0" param13=".354688721621737" param14="1.2535588941918556" param15="0" param16="0" param17=".1604163923941524" param18="-.17176126358152813" param19=".19167421975781784" param2="-.048638017462885985" param20=".5655857961053451" param21=".5138310649626405" param22=".12074778085615816" param23="0" param24="0" param25="0" param26="0" param27="0" param28=".07020243924416447" param29=".4030784980560073" param3=".08384527285193694" param30=".90967340314096" param31="-.09551272750067034" param32=".07759220666948374" param33=".38963200204879794" param34="0" param35="0" param36=".2544100414241357" param4="-.14729171137148694" param5=".10311968719682207" param6="-.39458974942324465" param7=".26203040447012327" param8="-.1620307528394507" param9="0"/>
				<Bond p1="7" p2="6" p3="5" p4="1" p5="2" p6="3" p7="4" param1="1.075424380329402" param10=".10081009579474641" param11=".047287132071814085" param12=".1985360255360608" param13=".350293567275574" param14="1.3371375336099651" param15=".04302804608089242" param16="0" param17=".6158395291910276" param18=".2023693664665294" param19=".23603179827738113" param2="-.040758534243960184" param20=".6651047843681418" param21="0" param22="0" param23="-.41485178759537944" param24=".11383054139089654" param25=".20194562823856405" param26=".34108505363773" param27="0" param28=".08274808306010989" param29=".33171870195062736" param3=".3032029957468592" param30=".9359888257861011" param31="-.08081616541788463" param32=".209848446372794" param33=".3584010428067969" param34=".1799286078252742" param35=".21259590487402688" param36="0" param4="-.10780956822281781" param5=".15329043757224123" param6="-.34430337448070747" param7="0" param8="0" param9=".22851394388450397"/>
			</Bonds>
			<Functions/>
		</Force>
		<Force energy="-immp_gain*(select(immp_recall, rootx, x1)*x2+select(immp_recall, rooty, y1)*y2+select(immp_recall, rootz, z1)*z2)" forceGroup="29" name="IMMP home" particles="2" type="CustomCompoundBondForce" usesPeriodic="0" version="3">
			<PerBondParameters>
				<Parameter name="rootx"/>
				<Parameter name="rooty"/>
				<Parameter name="rootz"/>
			</PerBondParameters>
			<GlobalParameters>
				<Parameter default="0" name="immp_gain"/>
				<Parameter default="0" name="immp_recall"/>
			</GlobalParameters>
			<EnergyParameterDerivatives/>
			<Bonds>
				<Bond p1="0" p2="5" param1="0" param2=".2788230336401108" param3="0"/>
				<Bond p1="1" p2="6" param1="0" param2=".27702448173568167" param3=".6375169874707879"/>
				<Bond p1="2" p2="7" param1="0" param2=".27882303364011085" param3=".6375169874707879"/>
				<Bond p1="3" p2="8" param1="0" param2="0" param3="0"/>
				<Bond p1="4" p2="9" param1="0" param2="0" param3="0"/>
			</Bonds>
			<Functions/>
		</Force>
		<Force forceGroup="29" name="IMMP home" type="HarmonicBondForce" usesPeriodic="0" version="2">
			<Bonds>
				<Bond d="0" k="0" p1="0" p2="5"/>
				<Bond d="0" k="0" p1="1" p2="6"/>
				<Bond d="0" k="0" p1="2" p2="7"/>
				<Bond d="0" k="0" p1="3" p2="8"/>
				<Bond d="0" k="0" p1="4" p2="9"/>
			</Bonds>
		</Force>
	</Forces>
</System>
