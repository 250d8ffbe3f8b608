-- A matrix's files are named after its id and written before its row, so the id comes from a sequence.
CREATE SEQUENCE matrix_id;

CREATE TABLE matrix (
    id           BIGINT PRIMARY KEY,
    name         VARCHAR(200) NOT NULL,
    notes        VARCHAR(10000) NOT NULL DEFAULT '',
    origin       VARCHAR NOT NULL,
    created_at   TIMESTAMP WITH TIME ZONE NOT NULL DEFAULT CURRENT_TIMESTAMP,
    row_count    INT NOT NULL,
    entry_count  INT NOT NULL,
    -- JSON: a list of sentences, and MatrixFacts.
    import_notes VARCHAR NOT NULL,
    facts        VARCHAR NOT NULL,
    pattern_hash CHAR(64) NOT NULL,
    content_hash CHAR(64) NOT NULL
);

CREATE INDEX matrix_by_pattern ON matrix (pattern_hash);
CREATE INDEX matrix_by_content ON matrix (content_hash);
