"""The step of the direct solver, on arrays alone. Nothing here imports OpenMM.

M_nu is factored as a sparse LDLᵀ in 3 × 3 blocks, with multiplier rows for rigid and very heavy coordinates
and for constraints, so time and memory grow linearly with the atoms. The position solve is a chord iteration
with Anderson's acceleration. Rigid water has a path of its own.
"""
