package org.legwork.server.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.legwork.journal.DataFolder;

class LoginsTest {
    @Test
    void aLoginAddedElsewhereWorksAtOnceAndOnlyItsHashIsStored(@TempDir Path root) throws IOException {
        Logins serving = new Logins(new DataFolder(root));
        Logins commandLine = new Logins(new DataFolder(root));
        Login alfa = new Login("alfa", Role.MEMBER, "ALFA");
        assertThat(serving.authenticate("")).isEmpty();

        String secret = commandLine.add(alfa);
        assertThat(serving.authenticate(secret)).contains(alfa);
        assertThat(serving.authenticate(secret + "0")).isEmpty();
        assertThat(Files.readString(root.resolve("logins"))).doesNotContain(secret);
        assertThatThrownBy(() -> commandLine.add(alfa)).hasMessageContaining("exists already");
        assertThatThrownBy(() -> commandLine.add(new Login("a b", Role.VIEWER, "x")))
                .hasMessageContaining("bad name");

        commandLine.remove("alfa");
        assertThat(serving.authenticate(secret)).isEmpty();
    }
}
