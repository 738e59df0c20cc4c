<?xml version="1.0" ?>
<System openmmVersion="8.6.1" type="System" version="1">
	<PeriodicBoxVectors>
		<A x="2" y="0" z="0"/>
		<B x="0" y="2" z="0"/>
		<C x="0" y="0" z="2"/>
	</PeriodicBoxVectors>
	<Particles>
		<Particle mass="12.01078"/>
		<Particle mass="12.01078"/>
		<Particle mass="15.99943"/>
		<Particle mass="1.007947"/>
		<Particle mass="1.007947"/>
		<Particle mass="1.007947"/>
		<Particle mass="1.007947"/>
		<Particle mass="1.007947"/>
		<Particle mass="1.007947"/>
	</Particles>
	<Constraints/>
	<Forces>
		<Force forceGroup="0" function="80049559000000000000008c1b6f70656e6d6d5f696d6d702e72756e732e706f74656e7469616c73948c0c546967687442696e64696e67949394288c0847464e322d78544294284b064b064b084b014b014b014b014b014b0174944b004b00749452942e" name="PythonForce" type="PythonForce" usesPeriodic="0" version="2">
			<GlobalParameters/>
			<Particles/>
		</Force>
	</Forces>
</System>
