extends: tight.yaml
storage:
  - {name: battery, mode: four-quadrant, kva: 350}
