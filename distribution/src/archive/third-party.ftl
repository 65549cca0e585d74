# Third-party notices

Legwork ships these libraries unchanged, in `lib/` and inside its bundles. Each belongs to its authors, under the licence
that it declares. Where there is a choice of licences, either may be taken. Licence and notice files that come with a
library stay in its jar, and are gathered in `share/licenses/`.

`legwork-host` also carries Apache Felix Declarative Services (`org.apache.felix.scr`), under the Apache License 2.0.

| Library | Version | Licence |
|---|---|---|
<#list dependencyMap as entry>
<#assign library = entry.getKey()>
| ${library.groupId}:${library.artifactId} | ${library.version} | ${entry.getValue()?join("; ")} |
</#list>
