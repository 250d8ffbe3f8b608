-- A run's folder is named after its id and may be written before its row, so the id comes from a sequence.
CREATE SEQUENCE run_id;

CREATE TABLE run (
    id                  BIGINT PRIMARY KEY,
    matrix_id           BIGINT NOT NULL REFERENCES matrix (id) ON DELETE CASCADE,
    name                VARCHAR(200) NOT NULL,
    -- Each tag between commas, as in ",mesh,paper,". No tag has a comma.
    tags                VARCHAR NOT NULL,
    created_at          TIMESTAMP WITH TIME ZONE NOT NULL,
    -- JSON: RunOptions as they were given, and the ids of the further matrices.
    options             VARCHAR NOT NULL,
    sequence            VARCHAR NOT NULL,
    own_right_hand_side BOOLEAN NOT NULL,
    imported            BOOLEAN NOT NULL,
    status              VARCHAR(20) NOT NULL,
    error               VARCHAR,
    -- Copied from the report, which is a file, for the list to show and sort by.
    ordering            VARCHAR,
    factor_entries      BIGINT,
    flops               BIGINT,
    threads_used        INT,
    factor_seconds      DOUBLE PRECISION,
    solve_seconds       DOUBLE PRECISION,
    backward_error      DOUBLE PRECISION,
    warnings            INT,
    interrupted         BOOLEAN NOT NULL DEFAULT FALSE
);

-- The list's usual order, and how an import finds a run that is here already.
CREATE INDEX run_by_age ON run (created_at DESC NULLS LAST, id DESC);
