# For "promtool test rules", beside a copy of alerts.yml. Each rule has a case that fires and one that does not.
rule_files: [alerts.yml]
evaluation_interval: 1m
tests:
  - name: the service
    interval: 1m
    input_series:
      - {series: 'up{job="loratwin", instance="a"}', values: 1x60}
      - {series: 'up{job="loratwin", instance="b"}', values: 0x60}
      - {series: 'loratwin_ready{instance="a"}', values: 0x3 1x56}
      - {series: 'loratwin_ready{instance="c"}', values: 0x60}
      - {series: 'loratwin_source_up{source="mqtt"}', values: 0x60}
      - {series: 'loratwin_source_up{source="kafka"}', values: 1x60}
      - {series: 'loratwin_lag_records{instance="a"}', values: 900000-1000x60}
      - {series: 'loratwin_lag_records{instance="c"}', values: 30000+1000x60}
      - {series: 'loratwin_rejects_total{job="once"}', values: 0x19 1x40}
      - {series: 'loratwin_rejects_total{job="ever"}', values: 0+1x60}
    alert_rule_test:
      - alertname: LoratwinDown
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: critical, job: loratwin, instance: b}
            exp_annotations: {summary: loratwin on b does not answer.}
      - alertname: LoratwinNotCounting
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: critical, instance: c}
            exp_annotations: {summary: loratwin on c is not counting; /health/ready has the cause.}
      - alertname: LoratwinSourceDown
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: critical, source: mqtt}
            exp_annotations: {summary: "The source mqtt is down, so its uplinks are not counted."}
      - alertname: LoratwinFallingBehind
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, instance: c}
            exp_annotations: {summary: loratwin on c has a backlog that is not shrinking.}
      - alertname: LoratwinRejects
        eval_time: 33m
        exp_alerts:
          - exp_labels: {severity: warning, job: ever}
            exp_annotations: {summary: Events keep being rejected; the dashboard has the reasons.}

  - name: SF7 is well but for a retired device, SF9 is in trouble on two instances, and SF12 has gone silent
    interval: 1m
    input_series:
      - {series: 'loratwin_cell_devices{site="Hall", site_id="h", sf="7"}', values: 10x90}
      - {series: 'loratwin_cell_silent_devices{site="Hall", site_id="h", sf="7"}', values: 1x90}
      - {series: 'loratwin_cell_mlr_ratio{site="Hall", site_id="h", sf="7"}', values: 0.0001x90}
      - {series: 'loratwin_cell_state{site="Hall", site_id="h", sf="7", state="in-breach"}', values: 0x90}
      - {series: 'loratwin_cell_target_reachable{site="Hall", site_id="h", sf="7"}', values: 1x90}
      - {series: 'loratwin_cell_roll_out_devices{site="Hall", site_id="h", sf="7", phase="pending"}', values: 4x90}
      - {series: 'loratwin_cell_devices{site="Hall", site_id="h", sf="9"}', values: 10x90}
      - {series: 'loratwin_cell_silent_devices{site="Hall", site_id="h", sf="9"}', values: 1x10 3x80}
      - {series: 'loratwin_cell_mlr_ratio{site="Hall", site_id="h", sf="9", instance="a"}', values: 0.05x90}
      - {series: 'loratwin_cell_mlr_ratio{site="Hall", site_id="h", sf="9", instance="b"}', values: 0.05x90}
      - {series: 'loratwin_cell_state{site="Hall", site_id="h", sf="9", state="in-breach"}', values: 1x90}
      - {series: 'loratwin_cell_target_reachable{site="Hall", site_id="h", sf="9"}', values: 0x90}
      - {series: 'loratwin_cell_roll_out_devices{site="Hall", site_id="h", sf="9", phase="given-up"}', values: 1x90}
      - {series: 'loratwin_cell_devices{site="Hall", site_id="h", sf="12"}', values: 5x10 0x80}
      - {series: 'loratwin_cell_silent_devices{site="Hall", site_id="h", sf="12"}', values: 0x10 5x80}
      - {series: 'loratwin_cell_mlr_ratio{site="Hall", site_id="h", sf="12"}', values: 0.05x90}
      - {series: 'loratwin_cell_state{site="Hall", site_id="h", sf="12", state="in-breach"}', values: 1x90}
      - {series: 'loratwin_cell_target_reachable{site="Hall", site_id="h", sf="12"}', values: 0x90}
    alert_rule_test:
      - alertname: LoratwinCellInBreach
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: warning, site: Hall, site_id: h, sf: "9"}
            exp_annotations: {summary: Hall SF9 loses 5% of its measurements.}
      - alertname: LoratwinTargetOutOfReach
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: warning, site: Hall, site_id: h, sf: "9"}
            exp_annotations: {summary: No legal r meets the target in Hall SF9; its page says what would help.}
      - alertname: LoratwinCellSilent
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: critical, site: Hall, site_id: h, sf: "12"}
            exp_annotations: {summary: No device in Hall SF12 is sending.}
      - alertname: LoratwinDevicesFellSilent
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: warning, site: Hall, site_id: h, sf: "9"}
            exp_annotations: {summary: "Devices newly silent in Hall SF9: 2."}
      - alertname: LoratwinDownlinksIgnored
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: warning, site: Hall, site_id: h, sf: "9"}
            exp_annotations: {summary: "Devices in Hall SF9 that did not take the new r: 1."}

  - name: the yard loses data, the hall only awaits some, and two of three gateways are silent
    interval: 1m
    input_series:
      - {series: 'loratwin_cell_target_ratio{site="Hall", site_id="h", sf="7"}', values: 0.01x90}
      - {series: 'loratwin_site_measurements{site="Hall", site_id="h", state="arrived"}', values: 1000+75x90}
      - {series: 'loratwin_site_measurements{site="Hall", site_id="h", state="awaited"}', values: 1000+25x90}
      - {series: 'loratwin_site_measurements{site="Hall", site_id="h", state="lost-for-good"}', values: 5000x90}
      - {series: 'loratwin_cell_target_ratio{site="Yard", site_id="y", sf="7"}', values: 0.01x90}
      - {series: 'loratwin_site_measurements{site="Yard", site_id="y", state="arrived"}', values: 1000+75x90}
      - {series: 'loratwin_site_measurements{site="Yard", site_id="y", state="lost-for-good"}', values: 1000+25x90}
      - {series: 'loratwin_gateway_silent{gateway="up"}', values: 0x90}
      - {series: 'loratwin_gateway_dependent_devices{gateway="up"}', values: 9x90}
      - {series: 'loratwin_gateway_silent{gateway="needed"}', values: 1x90}
      - {series: 'loratwin_gateway_dependent_devices{gateway="needed"}', values: 4x90}
      - {series: 'loratwin_gateway_silent{gateway="spare"}', values: 1x90}
      - {series: 'loratwin_gateway_dependent_devices{gateway="spare"}', values: 0x90}
    alert_rule_test:
      - alertname: LoratwinDataIncomplete
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: warning, site: Yard, site_id: "y"}
            exp_annotations: {summary: Yard lost 25% of the latest day's measurements for good.}
      - alertname: LoratwinGatewaySilent
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: critical, gateway: needed}
            exp_annotations: {summary: "Gateway needed is silent. Devices that depend on it alone: 4."}
      - alertname: LoratwinSpareGatewaySilent
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: info, gateway: spare}
            exp_annotations: {summary: Gateway spare is silent; others hear its devices.}
