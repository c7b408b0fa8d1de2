global:
  scrape_interval: 30s
  evaluation_interval: 30s
rule_files:
  - /etc/prometheus/alerts.yaml
scrape_configs:
  - job_name: loratwin
    authorization:
      credentials_file: /run/secrets/read-token
    static_configs:
      - targets: ["loratwin:8080"]
