package io.tandemsim.ets;

import io.tandemsim.ets.internal.datafile.DataKeys;
import io.tandemsim.ets.internal.datafile.DataTable;
import java.util.List;
import java.util.stream.Stream;

/** Opens the data files that a scenario names, and makes their cells into nodes. */
final class DataFileLoader {
    private DataFileLoader() {}

    /** {@code others}, and the keys that go with any data file. */
    static List<String> keysWith(String... others) {
        return Stream.concat(Stream.of(others), DataKeys.KEYS.stream()).toList();
    }

    /** Reads the file that the key {@code file} names. */
    static DataTable read(Fields fields, DataTable.Request request) {
        return DataTable.read(
                new DataKeys(fields),
                request,
                fields.required("file").warnings(),
                (file, line, label, text) -> new Node(file, line, label, new Node.Scalar(text)));
    }
}
