# Replaces payments.yaml: every reply is slow, and half of them fail.
apiVersion: v1
kind: ConfigMap
metadata:
  name: payments
  labels:
    sidematch.dev/rules: "true"
data:
  rules.yaml: |
    rules:
      - name: flaky-charge
        match: { host: payments.example.test }
        faults:
          - delay: 300ms
          - { status: 503, probability: 0.5 }
        respond: 201
