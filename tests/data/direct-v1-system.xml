<?xml version="1.0" ?>
<System openmmVersion="8.6.1" type="System" version="1">
	<PeriodicBoxVectors>
		<A x="2" y="0" z="0"/>
		<B x="0" y="2" z="0"/>
		<C x="0" y="0" z="2"/>
	</PeriodicBoxVectors>
	<Particles>
		<Particle mass="12"/>
		<Particle mass="4"/>
		<Particle mass="16"/>
		<Particle mass="7"/>
	</Particles>
	<Constraints/>
	<Forces>
		<Force forceGroup="0" name="HarmonicBondForce" type="HarmonicBondForce" usesPeriodic="0" version="2">
			<Bonds>
				<Bond d=".15" k="200000" p1="0" p2="1"/>
				<Bond d=".15" k="200000" p1="1" p2="2"/>
				<Bond d=".15" k="200000" p1="2" p2="3"/>
			</Bonds>
		</Force>
		<Force forceGroup="0" name="HarmonicAngleForce" type="HarmonicAngleForce" usesPeriodic="0" version="2">
			<Angles>
				<Angle a="1.9" k="400" p1="0" p2="1" p3="2"/>
				<Angle a="1.9" k="400" p1="1" p2="2" p3="3"/>
			</Angles>
		</Force>
		<Force forceGroup="0" name="PeriodicTorsionForce" type="PeriodicTorsionForce" usesPeriodic="0" version="2">
			<Torsions>
				<Torsion k="4" p1="0" p2="1" p3="2" p4="3" periodicity="1" phase="0"/>
			</Torsions>
		</Force>
		<Force forceGroup="31" function="800495c9010000000000008c196f70656e6d6d5f696d6d702e6469726563742e627269646765948c0642726964676594939458970100005b312c205b31322e302c20342e302c2031362e302c20372e305d2c205b5b22626f6e64222c205b302c20315d2c203330302e302c206e756c6c2c206e756c6c2c206e756c6c2c206e756c6c5d2c205b22626f6e64222c205b312c20325d2c203330302e302c206e756c6c2c206e756c6c2c206e756c6c2c206e756c6c5d2c205b22626f6e64222c205b322c20335d2c203330302e302c206e756c6c2c206e756c6c2c206e756c6c2c206e756c6c5d2c205b22616e676c65222c205b302c20312c20325d2c20302e362c206e756c6c2c206e756c6c2c206e756c6c2c206e756c6c5d2c205b22616e676c65222c205b312c20322c20335d2c20302e362c206e756c6c2c206e756c6c2c206e756c6c2c206e756c6c5d2c205b22746f7273696f6e222c205b302c20312c20322c20335d2c20302e30352c206e756c6c2c206e756c6c2c206e756c6c2c206e756c6c5d5d2c205b747275652c20747275652c20747275652c20747275652c20747275652c20747275655d2c2066616c73652c2066616c73652c2022666f72636573222c2066616c73652c20315d94859452942e" name="IMMP direct solver 4ec1c218c20" type="PythonForce" usesPeriodic="0" version="2">
			<GlobalParameters>
				<Parameter default="0" name="immp_number"/>
				<Parameter default="0" name="immp_request"/>
			</GlobalParameters>
			<Particles/>
		</Force>
	</Forces>
</System>
