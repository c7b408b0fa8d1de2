# Alert rules for Prometheus. They expect a scrape job named "loratwin".
# Every instance reports all cells, so the rules on cells take the maximum and fire once.
groups:
  - name: loratwin-service
    rules:
      - alert: LoratwinDown
        expr: up{job="loratwin"} == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "loratwin on {{ $labels.instance }} does not answer."
      - alert: LoratwinNotCounting
        expr: loratwin_ready == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "loratwin on {{ $labels.instance }} is not counting; /health/ready has the cause."
      - alert: LoratwinSourceDown
        expr: loratwin_source_up == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "The source {{ $labels.source }} is down, so its uplinks are not counted."
      - alert: LoratwinFallingBehind
        expr: loratwin_lag_records > 20000 and deriv(loratwin_lag_records[10m]) >= 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "loratwin on {{ $labels.instance }} has a backlog that is not shrinking."
      - alert: LoratwinRejects
        expr: max by (job) (increase(loratwin_rejects_total[15m])) > 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "Events keep being rejected; the dashboard has the reasons."

  - name: loratwin-data
    rules:
      # It goes by the latest day, or one bad week would keep it on for months.
      - alert: LoratwinDataIncomplete
        expr: >-
          max by (job, site, site_id) (delta(loratwin_site_measurements{state="lost-for-good"}[24h]))
          / max by (job, site, site_id) (sum without (state) (delta(loratwin_site_measurements[24h])))
          > max by (job, site, site_id) (loratwin_cell_target_ratio)
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }} lost {{ $value | humanizePercentage }} of the latest day's measurements for good."
      - alert: LoratwinGatewaySilent
        expr: >-
          max by (job, gateway) (loratwin_gateway_dependent_devices) > 0
          and on (job, gateway) loratwin_gateway_silent == 1
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "Gateway {{ $labels.gateway }} is silent. Devices that depend on it alone: {{ $value }}."
      - alert: LoratwinSpareGatewaySilent
        expr: >-
          max by (job, gateway) (loratwin_gateway_dependent_devices) == 0
          and on (job, gateway) loratwin_gateway_silent == 1
        for: 1h
        labels: {severity: info}
        annotations:
          summary: "Gateway {{ $labels.gateway }} is silent; others hear its devices."

  - name: loratwin-cells
    rules:
      # A cell that hears nothing keeps its last state; LoratwinCellSilent speaks for it.
      - alert: LoratwinCellInBreach
        expr: >-
          max by (job, site, site_id, sf) (loratwin_cell_mlr_ratio)
          and on (job, site_id, sf) loratwin_cell_state{state="in-breach"} == 1
          and on (job, site_id, sf) loratwin_cell_devices > 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }} SF{{ $labels.sf }} loses {{ $value | humanizePercentage }} of its measurements."
      - alert: LoratwinTargetOutOfReach
        expr: >-
          max by (job, site, site_id, sf) (loratwin_cell_target_reachable) == 0
          and on (job, site_id, sf) loratwin_cell_devices > 0
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "No legal r meets the target in {{ $labels.site }} SF{{ $labels.sf }}; its page says what would help."
      - alert: LoratwinCellSilent
        expr: >-
          max by (job, site, site_id, sf) (loratwin_cell_silent_devices) > 0
          and on (job, site_id, sf) loratwin_cell_devices == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "No device in {{ $labels.site }} SF{{ $labels.sf }} is sending."
      # Only a rise fires, or a retired device would keep the alert on for ever.
      - alert: LoratwinDevicesFellSilent
        expr: >-
          max by (job, site, site_id, sf)
          (loratwin_cell_silent_devices - min_over_time(loratwin_cell_silent_devices[6h])) > 0
          and on (job, site_id, sf) loratwin_cell_devices > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "Devices newly silent in {{ $labels.site }} SF{{ $labels.sf }}: {{ $value }}."
      - alert: LoratwinDownlinksIgnored
        expr: max by (job, site, site_id, sf) (loratwin_cell_roll_out_devices{phase="given-up"}) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "Devices in {{ $labels.site }} SF{{ $labels.sf }} that did not take the new r: {{ $value }}."
