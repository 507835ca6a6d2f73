package limbic.tools.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** What {@code limbic} is without its commands, and what they inherit. */
@Command(
        name = "limbic",
        description = "Learns what sensors will do next, and switches a pin in time.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = RootCommand.Version.class,
        sortOptions = false,
        usageHelpWidth = 100)
class RootCommand {
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"limbic " + Version.class.getPackage().getImplementationVersion()};
        }
    }
}
