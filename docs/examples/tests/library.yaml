# A mock of a library with room for one book:
#   sidematch serve docs/examples/tests/library.yaml
rules:
  - name: health
    match: { method: GET, path: /health }
    respond:
      json: { status: up }

  - name: add
    match: { method: POST, path: /books, body: { jsonPath: { $.title: { exists: true } } } }
    setState: { title: "{{request.json.title}}" }
    respond:
      status: 201
      template: true
      json: { id: "{{uuid}}" }

  - name: read
    match: { method: GET, route: "/books/{id}", state: { title: { exists: true } } }
    respond:
      template: true
      json: { id: "{{request.params.id}}", title: "{{state.title}}" }

  - name: remove
    match: { method: DELETE, route: "/books/{id}", state: { title: { exists: true } } }
    clearState: title
    respond: 204
