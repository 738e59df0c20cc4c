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
		<Particle mass="15.035"/>
	</Particles>
	<Constraints/>
	<Forces>
		<Force forceGroup="0" name="HarmonicBondForce" type="HarmonicBondForce" usesPeriodic="0" version="2">
			<Bonds>
				<Bond d=".154" k="502416" p1="0" p2="1"/>
				<Bond d=".154" k="502416" p1="1" p2="2"/>
				<Bond d=".154" k="502416" p1="2" p2="3"/>
			</Bonds>
		</Force>
		<Force forceGroup="0" name="HarmonicAngleForce" type="HarmonicAngleForce" usesPeriodic="0" version="2">
			<Angles>
				<Angle a="1.9896753472735358" k="519.6539136345775" p1="0" p2="1" p3="2"/>
				<Angle a="1.9896753472735358" k="519.6539136345775" p1="1" p2="2" p3="3"/>
			</Angles>
		</Force>
		<Force forceGroup="0" name="RBTorsionForce" type="RBTorsionForce" usesPeriodic="0" version="2">
			<Torsions>
				<Torsion c0="8.397357810456228" c1="16.786318013668122" c2="1.1339264118637389" c3="-26.31760223598809" c4="0" c5="0" p1="0" p2="1" p3="2" p4="3"/>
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
				<Particle eps=".8148173365790176" q="0" sig=".375"/>
			</Particles>
			<Exceptions>
				<Exception eps="0" p1="0" p2="1" q="0" sig="1"/>
				<Exception eps="0" p1="0" p2="2" q="0" sig="1"/>
				<Exception eps="0" p1="1" p2="2" q="0" sig="1"/>
				<Exception eps="0" p1="0" p2="3" q="0" sig=".375"/>
				<Exception eps="0" p1="1" p2="3" q="0" sig="1"/>
				<Exception eps="0" p1="2" p2="3" q="0" sig="1"/>
			</Exceptions>
		</Force>
	</Forces>
</System>
