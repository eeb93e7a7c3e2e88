version: 1
rules:
  - match:
      method: POST
      path: /captured/users
      body:
        json:
          name: ann
    respond:
      status: 201
      headers:
        Content-Type: application/json
      json:
        id: 7
  - match:
      method: GET
      path: /captured/count
      query:
        of: users
    sequence:
      - respond:
          status: 200
          headers:
            Content-Type: text/plain
          body: "1"
      - respond:
          status: 200
          headers:
            Content-Type: text/plain
          body: "2"
  - match:
      method: GET
      path: /captured/menu
    respond:
      status: 200
      headers:
        Content-Type: text/plain; charset=iso-8859-1
      base64: Y2Fm6Q==
