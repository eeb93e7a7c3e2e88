#   sidematch serve docs/examples/tests/ncdc.yml
#   sidematch test docs/examples/tests/ncdc.yml --target http://127.0.0.1:8500
- name: unknown author
  serveOnly: true
  request: { method: GET, endpoints: /authors/0 }
  response: { code: 404 }

- name: author
  request:
    method: GET
    endpoints: [/authors/1, /authors/2]
    serveEndpoint: /authors/*
  response:
    code: 200
    headers: { content-type: application/json }
    type: Author
    serveBody: { id: 1, country: NO }
