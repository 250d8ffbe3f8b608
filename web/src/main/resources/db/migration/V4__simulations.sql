-- A simulation's folder is named after its id and written before its row, so the id comes from a sequence.
CREATE SEQUENCE simulation_id;

CREATE TABLE simulation (
    id            BIGINT PRIMARY KEY,
    name          VARCHAR(200) NOT NULL,
    -- As in the table of runs.
    tags          VARCHAR NOT NULL,
    created_at    TIMESTAMP WITH TIME ZONE NOT NULL,
    imported      BOOLEAN NOT NULL,
    status        VARCHAR(20) NOT NULL,
    error         VARCHAR,
    interrupted   BOOLEAN NOT NULL,
    file_name     VARCHAR(200) NOT NULL,
    -- The archive's member that the user named, or empty.
    main_file     VARCHAR NOT NULL,
    netlist_hash  CHAR(64) NOT NULL,
    -- JSON: SimulationSettings and SimulationReport.
    options       VARCHAR NOT NULL,
    report        VARCHAR,
    -- Copied from the report, for the list to sort by.
    row_count     INT,
    iterations    BIGINT,
    repivots      BIGINT,
    total_seconds DOUBLE PRECISION
);

CREATE TABLE comparison_simulation (
    comparison_id BIGINT NOT NULL REFERENCES comparison (id) ON DELETE CASCADE,
    place         INT NOT NULL,
    simulation_id BIGINT NOT NULL REFERENCES simulation (id) ON DELETE CASCADE,
    PRIMARY KEY (comparison_id, place)
);
