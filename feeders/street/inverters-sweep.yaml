# Ways to run the street's inverters: left alone, on their own curves, or on a central schedule.
format: 1
study: solar.yaml

vary:
  - cases:
      - name: unity-power-factor
        set: {renewables.pv.min_power_factor: 1, renewables.pv.curtailable: false}
      - name: unity-curtailed
        set: {renewables.pv.min_power_factor: 1}
      - name: local-curves
        set: {renewables.pv.volt_var: as4777-a, renewables.pv.volt_watt: as4777-a, renewables.pv.curtailable: false}
      - name: central-schedule
