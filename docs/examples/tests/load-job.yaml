# Three pods share one load test of the Service "shop". Once the Job has ended, join their results:
#   kubectl logs --selector job-name=shop-load --tail=-1 | sidematch merge -
apiVersion: v1
kind: ConfigMap
metadata:
  name: shop-load
data:
  scenario.yaml: |
    data: { file: products.csv, repeat: true }
    count: 600
    rate: 100
    thresholds: [p99 < 5s, errors < 1%]
    steps:
      - request: GET /products/{{row.sku}}
        expect: 200
  products.csv: |
    sku
    kettle
    toaster
    whisk
    ladle
    sieve
    grater
---
apiVersion: batch/v1
kind: Job
metadata:
  name: shop-load
spec:
  completionMode: Indexed
  completions: 3
  parallelism: 3
  # A pod that misses a threshold is not run again, and does not stop the others.
  backoffLimitPerIndex: 0
  template:
    metadata:
      labels:
        sidematch.dev/inject: "false"
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: load
          image: sidematch:dev
          args: [load, /scenario/scenario.yaml, "--target=http://shop", --shards=3, --json]
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: scenario, mountPath: /scenario }
      volumes:
        - name: scenario
          configMap: { name: shop-load }
