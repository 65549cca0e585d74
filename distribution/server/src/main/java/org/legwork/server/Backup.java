package org.legwork.server;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.legwork.engine.Plugins;
import org.legwork.engine.command.Command;
import org.legwork.host.Folders;
import org.legwork.host.JarStore;
import org.legwork.journal.DataFolder;
import org.legwork.journal.Durably;
import org.legwork.journal.Entry;
import org.legwork.journal.JournalReader;
import org.legwork.journal.Numbered;
import org.legwork.journal.Snapshots;

/** Copies a data folder, while its server runs or not. The copy is a data folder, as a crash might have left one. */
public final class Backup {
    /** What belongs to one run of a server or to one member of a cluster, or is half written. */
    private static final Pattern TRANSIENT =
            Pattern.compile("lock|logins\\.lock|server\\.url|felix-cache|cluster|ledger/.*\\.open|.*\\.part");

    private static final int BLOCK_BYTES = 1 << 16;
    private static final ByteBuffer HOLE = ByteBuffer.allocate(BLOCK_BYTES);

    private final DataFolder from;
    private final DataFolder copy;

    private Backup(DataFolder from, DataFolder copy) {
        this.from = from;
        this.copy = copy;
    }

    /** Into a new or empty folder, which gets a journal only once all else is there and checked. Gives its last command. */
    public static long copy(DataFolder from, DataFolder to) throws IOException {
        new JournalReader(from).requireSegments();
        Folders.requireEmpty(to.root());
        if (to.root()
                .toFile()
                .getCanonicalFile()
                .toPath()
                .startsWith(from.root().toRealPath())) {
            throw new IOException(to.root() + " is inside " + from.root() + ", expected a folder elsewhere");
        }
        // Logins and the operator's secret are in it.
        Files.setPosixFilePermissions(Files.createDirectories(to.root()), PosixFilePermissions.fromString("rwx------"));
        Backup backup =
                new Backup(from, new DataFolder(Files.createDirectory(to.root().resolve("copy.part"))));
        try {
            backup.copyInOrder();
            long last = backup.check();
            for (Path part : children(backup.copy.root(), List.of(), List.of(backup.copy.journal()))) {
                Durably.move(part, to.root().resolve(part.getFileName()));
            }
            return last;
        } finally {
            Folders.delete(backup.copy.root());
        }
    }

    /**
     * The order is what makes a copy of a running folder consistent. Routes and gateways have finished with all that a
     * snapshot covers, so they come after the snapshots. Nothing may be ahead of the journal, so it comes after them.
     * Segments move from it to the archive, and a jar is stored before the command that installs it.
     */
    private void copyInOrder() throws IOException {
        for (Path part : children(
                from.root(),
                List.of(from.snapshots(), from.ledger()),
                List.of(from.journal(), from.archive(), from.jars()))) {
            copyTree(part);
        }
    }

    private static List<Path> children(Path folder, List<Path> first, List<Path> last) throws IOException {
        try (Stream<Path> listed = Files.list(folder)) {
            Stream<Path> middle = listed.filter(path -> !first.contains(path) && !last.contains(path))
                    .sorted();
            return Stream.of(first.stream(), middle, last.stream())
                    .flatMap(Function.identity())
                    .toList();
        }
    }

    private void copyTree(Path source) throws IOException {
        Path relative = from.root().relativize(source);
        Path target = copy.root().resolve(relative);
        if (TRANSIENT.matcher(relative.toString()).matches()) {
            return;
        }
        try {
            if (Files.isDirectory(source)) {
                Files.createDirectory(target);
                for (Path child : children(source, List.of(), List.of())) {
                    copyTree(child);
                }
                Durably.sync(target);
            } else if (Files.isRegularFile(source)) {
                copyFile(source, target);
            }
        } catch (NoSuchFileException gone) {
            // An old snapshot was dropped, or a segment archived, since the listing. The check finds a real gap.
        }
    }

    /** Only as much as is there at the start, so that a file that grows cannot hold it up. The ledger's stay sparse. */
    private static void copyFile(Path source, Path target) throws IOException {
        try (FileChannel in = FileChannel.open(source);
                FileChannel out = FileChannel.open(
                        target,
                        Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
                        PosixFilePermissions.asFileAttribute(Files.getPosixFilePermissions(source)))) {
            long size = in.size();
            ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES);
            for (long at = 0; at < size && in.read(block.clear(), at) > 0; at += block.limit()) {
                boolean isHole = block.flip().equals(HOLE) && at + BLOCK_BYTES < size;
                while (!isHole && block.hasRemaining()) {
                    out.write(block, at + block.position());
                }
            }
            out.force(true);
        }
    }

    /** Every record against its checksum, and every jar that was installed against its hash. */
    private long check() throws IOException {
        JournalReader reader = new JournalReader(copy);
        JarStore jars = new JarStore(copy.jars());
        try {
            long last = reader.read(reader.firstSequence() - 1, logged -> {
                        if (logged instanceof Entry entry && entry.command() instanceof Command.Install install) {
                            jars.get(install.source().substring(Plugins.BY_HASH.length()));
                        }
                    })
                    .sequence();
            for (Numbered snapshot : new Snapshots(copy).all()) {
                if (snapshot.number() > last) {
                    throw new IOException(copy.journal() + " ends with command " + last + ", but " + snapshot.number()
                            + " were acknowledged");
                }
            }
            return last;
        } catch (IOException | IllegalArgumentException e) {
            // The damage is the original's, and the copy is about to go.
            throw new IOException(
                    String.valueOf(e.getMessage())
                            .replace(copy.root().toString(), from.root().toString()),
                    e);
        }
    }
}
