"""What marks a file as Tapbook's. It is apart from the migrations, which are slow to load."""

APPLICATION_ID = 0x54415042  # "TAPB"
FORMAT = 1
# Of the schema that the migrations build. A test says what it should be.
SCHEMA_DIGEST = "d65f48c107e9d24e930f8f7835a403c0569464fce050bc641fae3a97a928aee7"
