{{- range $name, $rules := .Values.rules }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "sidematch.metadata" (list $ $name ($rules.namespace | default $.Release.Namespace)) | nindent 2 }}
    sidematch.dev/rules: "true"
  {{- with pick $rules "pods" "mode" }}
  annotations:
    {{- range $key, $value := . }}
    sidematch.dev/{{ $key }}: {{ quote $value }}
    {{- end }}
  {{- end }}
{{- $data := dict }}
{{- range $key, $document := $rules.data }}
{{- $_ := set $data $key (kindIs "string" $document | ternary $document (toPrettyJson $document)) }}
{{- end }}
data:
  {{- toYaml $data | nindent 2 }}
{{- end }}
