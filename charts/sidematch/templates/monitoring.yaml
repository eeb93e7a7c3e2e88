{{- $name := include "sidematch.name" . }}
{{- if .Values.podMonitor.enabled }}
{{- $targets := dict "sidecars" (dict "sidematch.dev/injected" "true") }}
{{- if .Values.mock.enabled }}
{{- $_ := set $targets "mock" (include "sidematch.selector" (list . "mock") | fromYaml) }}
{{- end }}
{{- range $target, $labels := $targets }}
---
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  {{- include "sidematch.metadata" (list $ (printf "%s-%s" $name $target) $.Release.Namespace) | nindent 2 }}
    {{- with $.Values.podMonitor.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  namespaceSelector:
    any: {{ eq $target "sidecars" }}
  selector:
    matchLabels: {{ toJson $labels }}
  podMetricsEndpoints:
    - port: sm-metrics
      interval: {{ quote $.Values.podMonitor.interval }}
{{- end }}
{{- end }}
{{- if .Values.grafanaDashboard.enabled }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "sidematch.metadata" (list . (printf "%s-dashboard" $name) .Release.Namespace) | nindent 2 }}
    {{- with .Values.grafanaDashboard.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
data:
  sidematch.json: |
    {{- .Files.Get "dashboards/sidematch.json" | trim | nindent 4 }}
{{- end }}
