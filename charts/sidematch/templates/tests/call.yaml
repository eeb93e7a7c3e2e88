{{- $name := printf "%s-test" (include "sidematch.name" .) }}
{{- $hook := dict "helm.sh/hook" "test" "helm.sh/hook-delete-policy" "before-hook-creation,hook-succeeded" }}
{{- if .Values.injector.enabled }}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "sidematch.metadata" (list . $name .Release.Namespace) | nindent 2 }}
  annotations:
    {{- toYaml $hook | nindent 4 }}
    helm.sh/hook-weight: "-1"
data:
  rules.yaml: |
    rules:
      - match: { host: sidematch.test }
        respond: { body: mocked }
---
# Proxy interception and a rules volume, so that it runs in any namespace and touches no other pod's rules.
apiVersion: v1
kind: Pod
metadata:
  {{- include "sidematch.metadata" (list . $name .Release.Namespace) | nindent 2 }}
    sidematch.dev/inject: "true"
  annotations:
    {{- toYaml $hook | nindent 4 }}
    sidematch.dev/interception: proxy
    sidematch.dev/rules-volume: {{ $name }}
    sidematch.dev/hosts: sidematch.test
spec:
  restartPolicy: Never
  automountServiceAccountToken: false
  {{- include "sidematch.podSpec" (list . "call" .Values.injector.resources) | nindent 2 }}
      command:
        - node
        - --eval
        - fetch('http://sidematch.test/').then((reply) => reply.text()).then((text) => assert.equal(text, 'mocked'))
{{- end }}
{{- if .Values.mock.enabled }}
---
apiVersion: v1
kind: Pod
metadata:
  {{- include "sidematch.metadata" (list . (printf "%s-mock" $name) .Release.Namespace) | nindent 2 }}
    sidematch.dev/inject: "false"
  annotations:
    {{- toYaml $hook | nindent 4 }}
spec:
  restartPolicy: Never
  automountServiceAccountToken: false
  {{- include "sidematch.podSpec" (list . "call" .Values.mock.resources) | nindent 2 }}
      # The rules are the user's, so any reply passes; only a Service that does not answer fails.
      command:
        - node
        - --eval
        - fetch('http://{{ include "sidematch.name" . }}-mock:{{ .Values.mock.service.port }}/').then((reply) => console.log(reply.status))
{{- end }}
