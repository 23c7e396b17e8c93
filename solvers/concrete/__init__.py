"""Reinforced concrete. The Tripos stress block, BS 8110 and EN 1992 are separate models: never mix them."""
