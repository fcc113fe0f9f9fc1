"""What marks a file as Tapbook's. It is apart from the migrations, which are slow to load."""

APPLICATION_ID = 0x54415042  # "TAPB"
FORMAT = 1
# Of the schema that the migrations build. A test says what it should be.
SCHEMA_DIGEST = "6a95a6f34e911518259eba1d838ee5cf4cd5df482aa6ca3360de181ce0550dfc"
