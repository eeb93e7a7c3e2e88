{{- if .Values.mock.enabled }}
{{- $name := printf "%s-mock" (include "sidematch.name" .) }}
apiVersion: v1
kind: Service
metadata:
  {{- include "sidematch.metadata" (list . $name .Release.Namespace) | nindent 2 }}
spec:
  type: {{ .Values.mock.service.type }}
  selector:
    {{- include "sidematch.selector" (list . "mock") | nindent 4 }}
  ports:
    - { name: http, port: {{ .Values.mock.service.port }}, targetPort: http }
{{- $ingress := .Values.mock.ingress }}
{{- if $ingress.enabled }}
{{- if not $ingress.hosts }}
{{- fail "mock.ingress.hosts needs at least one host name" }}
{{- end }}
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "sidematch.metadata" (list . $name .Release.Namespace) | nindent 2 }}
  {{- with $ingress.annotations }}
  annotations: {{ toJson . }}
  {{- end }}
spec:
  {{- with $ingress.className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- with $ingress.tls }}
  tls: {{ toJson . }}
  {{- end }}
  rules:
    {{- range $ingress.hosts }}
    - host: {{ quote . }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: {{ $name }}
                port: { name: http }
    {{- end }}
{{- end }}
{{- end }}
