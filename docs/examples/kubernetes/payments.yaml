apiVersion: v1
kind: ConfigMap
metadata:
  name: payments
  labels:
    sidematch.dev/rules: "true"
  annotations:
    sidematch.dev/pods: app=checkout
data:
  rules.yaml: |
    rules:
      - name: charge
        match: { method: POST, host: payments.example.test, path: /charges }
        respond:
          status: 201
          json: { status: paid }
