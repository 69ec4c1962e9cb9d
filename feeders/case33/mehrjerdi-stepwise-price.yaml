# The cheapest day when each further 500 kW costs more, as in Mehrjerdi and Hemmati. The prices are ours.
format: 1
extends: mehrjerdi-loss.yaml

objective:
  weights: {purchase: 1}

grid:
  price_blocks:
    - {up_to_kw: 500, price: 0.10}
    - {up_to_kw: 1000, price: 0.15}
    - {up_to_kw: 1500, price: 0.20}
    - {up_to_kw: 2000, price: 0.25}
    - {up_to_kw: 2500, price: 0.30}
    - {up_to_kw: 3000, price: 0.35}
    - {up_to_kw: 3500, price: 0.40}
    - {price: 0.45}
