# yaml-language-server: $schema=../../scenario.schema.json
#   sidematch test docs/examples/tests/books.yaml --target http://127.0.0.1:8500
version: 1
data: books.csv
setup:
  - request: GET /health
steps:
  - name: create
    request:
      method: POST
      path: /books
      json: { title: "{{row.title}}", pages: "{{number row.pages}}" }
    expect: 201
    capture: { id: $.id }

  - name: read
    request: GET /books/{{vars.id}}
    expect:
      status: 200
      headers: { content-type: { prefix: application/json } }
      body:
        jsonPath: { $.title: "{{row.title}}" }

  - name: delete
    request: DELETE /books/{{vars.id}}
    expect: 204
