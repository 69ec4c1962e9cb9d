extends: devices.yaml
limits: {voltage_pu: [0.95, 1.05]}
