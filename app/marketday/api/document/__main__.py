"""`python -m marketday.api.document` prints the document, for generating a client."""

import json

from marketday.api.app import create_app
from marketday.settings import Settings

print(json.dumps(create_app(Settings(), database_url="").openapi(), indent=1))
