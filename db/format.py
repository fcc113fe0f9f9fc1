"""What marks a file as Tapbook's. It is apart from the migrations, which are slow to load."""

APPLICATION_ID = 0x54415042  # "TAPB"
FORMAT = 1
# Of the schema that the migrations build. A test says what it should be.
SCHEMA_DIGEST = "1d1a6c7d89dbca4f465b5077c2d9ed2c8ce65f6fc0efe505dbb2c03ef861a788"
