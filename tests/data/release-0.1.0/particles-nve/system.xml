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
		<Force energy="select(immp_gain, immp_gain*weight*floor(x3*2^60)*2^-60*xi, 0); xi=pointdistance(x1_xi,y1_xi,z1_xi,x2_xi,y2_xi,z2_xi); x1_xi=x1; y1_xi=y1; z1_xi=z1; x2_xi=x2; y2_xi=y2; z2_xi=z2" forceGroup="31" name="IMMP push" particles="3" type="CustomCompoundBondForce" usesPeriodic="0" version="3">
			<PerBondParameters>
				<Parameter name="weight"/>
			</PerBondParameters>
			<GlobalParameters>
				<Parameter default="0" name="immp_gain"/>
			</GlobalParameters>
			<EnergyParameterDerivatives/>
			<Bonds>
				<Bond p1="0" p2="1" p3="5" param1="2.693837321395295"/>
				<Bond p1="1" p2="2" p3="6" param1="2.648301342370237"/>
				<Bond p1="2" p2="3" p3="7" param1="2.648301342370237"/>
				<Bond p1="3" p2="4" p3="8" param1="2.693837321395295"/>
			</Bonds>
			<Functions/>
		</Force>
		<Force energy="select(immp_gain, immp_gain*weight*floor(y4*2^60)*2^-60*xi, 0); xi=pointangle(x1_xi,y1_xi,z1_xi,x2_xi,y2_xi,z2_xi,x3_xi,y3_xi,z3_xi); x1_xi=x1; y1_xi=y1; z1_xi=z1; x2_xi=x2; y2_xi=y2; z2_xi=z2; x3_xi=x3; y3_xi=y3; z3_xi=z3" forceGroup="31" name="IMMP push" particles="4" type="CustomCompoundBondForce" usesPeriodic="0" version="3">
			<PerBondParameters>
				<Parameter name="weight"/>
			</PerBondParameters>
			<GlobalParameters>
				<Parameter default="0" name="immp_gain"/>
			</GlobalParameters>
			<EnergyParameterDerivatives/>
			<Bonds>
				<Bond p1="0" p2="1" p3="2" p4="5" param1=".25424108930340245"/>
				<Bond p1="1" p2="2" p3="3" p4="6" param1=".25260110357704035"/>
				<Bond p1="2" p2="3" p3="4" p4="7" param1=".2542410893034025"/>
			</Bonds>
			<Functions/>
		</Force>
		<Force energy="select(immp_gain, immp_gain*weight*floor(z5*2^60)*2^-60*xi, 0); xi=pointdihedral(x1_xi,y1_xi,z1_xi,x2_xi,y2_xi,z2_xi,x3_xi,y3_xi,z3_xi,x4_xi,y4_xi,z4_xi); x1_xi=x1; y1_xi=y1; z1_xi=z1; x2_xi=x2; y2_xi=y2; z2_xi=z2; x3_xi=x3; y3_xi=y3; z3_xi=z3; x4_xi=x4; y4_xi=y4; z4_xi=z4" forceGroup="31" name="IMMP push" particles="5" type="CustomCompoundBondForce" usesPeriodic="0" version="3">
			<PerBondParameters>
				<Parameter name="weight"/>
			</PerBondParameters>
			<GlobalParameters>
				<Parameter default="0" name="immp_gain"/>
			</GlobalParameters>
			<EnergyParameterDerivatives/>
			<Bonds>
				<Bond p1="0" p2="1" p3="2" p4="3" p5="5" param1=".2046965156955382"/>
				<Bond p1="1" p2="2" p3="3" p4="4" p5="6" param1=".2046965156955382"/>
			</Bonds>
			<Functions/>
		</Force>
		<Force energy="select(immp_span, -65536.0*x5*floor(rate*2^60)*2^-60, 0); rate=weight*((end-start)/(immp_span-origin)+error*immp_pull); error=rigid*(start-value); end=pointdistance(x1_end,y1_end,z1_end,x2_end,y2_end,z2_end); x1_end=(x3-x3)+(immp_span)*x1; y1_end=(y3-y3)+(immp_span)*y1; z1_end=(z3-z3)+(immp_span)*z1; x2_end=(x4-x3)+(immp_span)*x2; y2_end=(y4-y3)+(immp_span)*y2; z2_end=(z4-z3)+(immp_span)*z2; start=pointdistance(x1_start,y1_start,z1_start,x2_start,y2_start,z2_start); x1_start=(x3-x3)+(origin)*x1; y1_start=(y3-y3)+(origin)*y1; z1_start=(z3-z3)+(origin)*z1; x2_start=(x4-x3)+(origin)*x2; y2_start=(y4-y3)+(origin)*y2; z2_start=(z4-z3)+(origin)*z2; origin=max(0, -immp_span)" forceGroup="30" name="IMMP rate" particles="5" type="CustomCompoundBondForce" usesPeriodic="0" version="3">
			<PerBondParameters>
				<Parameter name="weight"/>
				<Parameter name="rigid"/>
				<Parameter name="value"/>
			</PerBondParameters>
			<GlobalParameters>
				<Parameter default="0" name="immp_span"/>
				<Parameter default="0" name="immp_pull"/>
			</GlobalParameters>
			<EnergyParameterDerivatives/>
			<Bonds>
				<Bond p1="0" p2="1" p3="5" p4="6" p5="5" param1="2.693837321395295" param2="1" param3=".154"/>
				<Bond p1="1" p2="2" p3="6" p4="7" p5="6" param1="2.648301342370237" param2="1" param3=".154"/>
				<Bond p1="2" p2="3" p3="7" p4="8" p5="7" param1="2.648301342370237" param2="1" param3=".154"/>
				<Bond p1="3" p2="4" p3="8" p4="9" p5="8" param1="2.693837321395295" param2="1" param3=".154"/>
			</Bonds>
			<Functions/>
		</Force>
		<Force energy="select(immp_span, -65536.0*y7*floor(rate*2^60)*2^-60, 0); rate=weight*((end-start)/(immp_span-origin)+error*immp_pull); error=rigid*(start-value); end=pointangle(x1_end,y1_end,z1_end,x2_end,y2_end,z2_end,x3_end,y3_end,z3_end); x1_end=(x4-x4)+(immp_span)*x1; y1_end=(y4-y4)+(immp_span)*y1; z1_end=(z4-z4)+(immp_span)*z1; x2_end=(x5-x4)+(immp_span)*x2; y2_end=(y5-y4)+(immp_span)*y2; z2_end=(z5-z4)+(immp_span)*z2; x3_end=(x6-x4)+(immp_span)*x3; y3_end=(y6-y4)+(immp_span)*y3; z3_end=(z6-z4)+(immp_span)*z3; start=pointangle(x1_start,y1_start,z1_start,x2_start,y2_start,z2_start,x3_start,y3_start,z3_start); x1_start=(x4-x4)+(origin)*x1; y1_start=(y4-y4)+(origin)*y1; z1_start=(z4-z4)+(origin)*z1; x2_start=(x5-x4)+(origin)*x2; y2_start=(y5-y4)+(origin)*y2; z2_start=(z5-z4)+(origin)*z2; x3_start=(x6-x4)+(origin)*x3; y3_start=(y6-y4)+(origin)*y3; z3_start=(z6-z4)+(origin)*z3; origin=max(0, -immp_span)" forceGroup="30" name="IMMP rate" particles="7" type="CustomCompoundBondForce" usesPeriodic="0" version="3">
			<PerBondParameters>
				<Parameter name="weight"/>
				<Parameter name="rigid"/>
				<Parameter name="value"/>
			</PerBondParameters>
			<GlobalParameters>
				<Parameter default="0" name="immp_span"/>
				<Parameter default="0" name="immp_pull"/>
			</GlobalParameters>
			<EnergyParameterDerivatives/>
			<Bonds>
				<Bond p1="0" p2="1" p3="2" p4="5" p5="6" p6="7" p7="5" param1=".25424108930340245" param2="0" param3="0"/>
				<Bond p1="1" p2="2" p3="3" p4="6" p5="7" p6="8" p7="6" param1=".25260110357704035" param2="0" param3="0"/>
				<Bond p1="2" p2="3" p3="4" p4="7" p5="8" p6="9" p7="7" param1=".2542410893034025" param2="0" param3="0"/>
			</Bonds>
			<Functions/>
		</Force>
		<Force energy="select(immp_span, -65536.0*z9*floor(rate*2^60)*2^-60, 0); rate=weight*((end-start-6.283185307179586*floor((end-start)/6.283185307179586+0.5))/(immp_span-origin)+error*immp_pull); error=rigid*(start-value-6.283185307179586*floor((start-value)/6.283185307179586+0.5)); end=pointdihedral(x1_end,y1_end,z1_end,x2_end,y2_end,z2_end,x3_end,y3_end,z3_end,x4_end,y4_end,z4_end); x1_end=(x5-x5)+(immp_span)*x1; y1_end=(y5-y5)+(immp_span)*y1; z1_end=(z5-z5)+(immp_span)*z1; x2_end=(x6-x5)+(immp_span)*x2; y2_end=(y6-y5)+(immp_span)*y2; z2_end=(z6-z5)+(immp_span)*z2; x3_end=(x7-x5)+(immp_span)*x3; y3_end=(y7-y5)+(immp_span)*y3; z3_end=(z7-z5)+(immp_span)*z3; x4_end=(x8-x5)+(immp_span)*x4; y4_end=(y8-y5)+(immp_span)*y4; z4_end=(z8-z5)+(immp_span)*z4; start=pointdihedral(x1_start,y1_start,z1_start,x2_start,y2_start,z2_start,x3_start,y3_start,z3_start,x4_start,y4_start,z4_start); x1_start=(x5-x5)+(origin)*x1; y1_start=(y5-y5)+(origin)*y1; z1_start=(z5-z5)+(origin)*z1; x2_start=(x6-x5)+(origin)*x2; y2_start=(y6-y5)+(origin)*y2; z2_start=(z6-z5)+(origin)*z2; x3_start=(x7-x5)+(origin)*x3; y3_start=(y7-y5)+(origin)*y3; z3_start=(z7-z5)+(origin)*z3; x4_start=(x8-x5)+(origin)*x4; y4_start=(y8-y5)+(origin)*y4; z4_start=(z8-z5)+(origin)*z4; origin=max(0, -immp_span)" forceGroup="30" name="IMMP rate" particles="9" type="CustomCompoundBondForce" usesPeriodic="0" version="3">
			<PerBondParameters>
				<Parameter name="weight"/>
				<Parameter name="rigid"/>
				<Parameter name="value"/>
			</PerBondParameters>
			<GlobalParameters>
				<Parameter default="0" name="immp_span"/>
				<Parameter default="0" name="immp_pull"/>
			</GlobalParameters>
			<EnergyParameterDerivatives/>
			<Bonds>
				<Bond p1="0" p2="1" p3="2" p4="3" p5="5" p6="6" p7="7" p8="8" p9="5" param1=".2046965156955382" param2="0" param3="0"/>
				<Bond p1="1" p2="2" p3="3" p4="4" p5="6" p6="7" p7="8" p8="9" p9="6" param1=".2046965156955382" param2="0" param3="0"/>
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
				<Parameter default="0" name="immp_span"/>
				<Parameter default="0" name="immp_pull"/>
				<Parameter default="0" name="immp_recall"/>
			</GlobalParameters>
			<EnergyParameterDerivatives/>
			<Bonds>
				<Bond p1="0" p2="5" param1="0" param2=".2788230336401108" param3=".6375169874707879"/>
				<Bond p1="1" p2="6" param1="0" param2=".27702448173568167" param3=".6375169874707879"/>
				<Bond p1="2" p2="7" param1="0" param2=".27882303364011085" param3="0"/>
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
