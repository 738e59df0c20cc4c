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
			</Exceptions>
		</Force>
		<Force forceGroup="31" function="800495f6020000000000008c1f6f70656e6d6d5f696d6d702e6469726563742e68656c7065725f666f726365948c0e536f6c76657243616c6c6261636b94939458b60200005b322c205b31352e3033352c2031342e3032372c2031342e3032372c2031342e3032372c2031352e3033355d2c205b5b22626f6e64222c205b302c20315d2c20496e66696e6974792c20302e3135342c206e756c6c2c206e756c6c2c206e756c6c5d2c205b22626f6e64222c205b312c20325d2c20496e66696e6974792c20302e3135342c206e756c6c2c206e756c6c2c206e756c6c5d2c205b22626f6e64222c205b322c20335d2c20496e66696e6974792c20302e3135342c206e756c6c2c206e756c6c2c206e756c6c5d2c205b22626f6e64222c205b332c20345d2c20496e66696e6974792c20302e3135342c206e756c6c2c206e756c6c2c206e756c6c5d2c205b22616e676c65222c205b302c20312c20325d2c20302e383331343436323631383135333234312c206e756c6c2c206e756c6c2c206e756c6c2c206e756c6c5d2c205b22616e676c65222c205b312c20322c20335d2c20302e383331343436323631383135333234312c206e756c6c2c206e756c6c2c206e756c6c2c206e756c6c5d2c205b22616e676c65222c205b322c20332c20345d2c20302e383331343436323631383135333234312c206e756c6c2c206e756c6c2c206e756c6c2c206e756c6c5d2c205b22746f7273696f6e222c205b302c20312c20322c20335d2c20302e313033303934393436343238383337382c206e756c6c2c206e756c6c2c206e756c6c2c206e756c6c5d2c205b22746f7273696f6e222c205b312c20322c20332c20345d2c20302e313033303934393436343238383337382c206e756c6c2c206e756c6c2c206e756c6c2c206e756c6c5d5d2c205b747275652c20747275652c20747275652c20747275652c20747275652c20747275652c20747275652c20747275652c20747275655d2c20747275652c20747275652c2022656e65726779222c20747275652c20312c205b5d2c2022225d94859452942e" name="IMMP direct solver c19378a1b20" type="PythonForce" usesPeriodic="0" version="2">
			<GlobalParameters>
				<Parameter default="0" name="immp_helper_force_is_missing__remove_or_copy_forces_first__then_create_the_IMMPIntegrator"/>
				<Parameter default="0" name="immp_number"/>
				<Parameter default="0" name="immp_request"/>
			</GlobalParameters>
			<Particles/>
		</Force>
	</Forces>
</System>
