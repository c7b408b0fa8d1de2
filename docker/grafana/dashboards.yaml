apiVersion: 1
providers:
  - name: loratwin
    type: file
    options:
      path: /etc/grafana/boards
