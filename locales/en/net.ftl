net-choice-damaged = the choice of the default net is damaged
net-choose-again = { $cause }; choose again with `kyogeki net use NAME`
net-no-home = this user has no home folder; set { $home_variable }
net-default-gone = the default net { $name } is gone from { $folder }
net-choice-newer = it was written by a newer Kyogeki
net-unpack-it = { $cause }; unpack it yourself, and install the folder
net-entry-outside = its entry { $path } lies outside its folder
net-contents-too-large = its contents are larger than { $gigabytes } GB
net-too-many-entries = it has more than { $max_entries } entries
net-damaged = it is damaged or cut short ({ $cause })
net-password = it needs a password
net-unsupported-method = it is packed in a way that is not read ({ $method })
net-link = { $path } is a link
net-wrong-size = { $name } is not of its stated size
net-listed-file-missing = it lists a file that it does not hold
net-not-file-or-folder = it is neither a file nor a folder
net-not-an-archive = it is not a { $ending } archive; its download may have failed
net-other-archive = only 7z and zip archives are read
net-none-inside = it holds no { $net_file }
net-none-at = it holds no net at { $pick }
net-several = it holds { $count } nets
net-pick-one = { $cause }; give --pick one of: { $paths }{ $rest }
net-method-number = method { $number }
net-waiting = waiting for another `kyogeki net` to finish
net-progress = { $count }, { $time } left
net-bad-address = { $address } is not an http or https address
net-download-too-large = the file is larger than { $megabytes } MB, which no known net is
net-by-proxy = { $host }, by the proxy { $proxy }:{ $port }
net-status = the server answered { $status }
net-too-slow = the download took too long
net-silent = no answer for { $seconds } seconds
net-cut = the connection was cut before the end of the file
net-bad-proxy = { $name } is not the address of a proxy
net-credit = { $title }, by { $author }. Licence: { $licence } ({ $announcement })
net-cannot-get = cannot get { $name }: { $cause }
net-by-hand =
    The default net is unchanged. To do it by hand, download
    {"  "}{ $address }
    whose SHA-256 is { $archive_sha256 }, and type
      kyogeki net install { $archive }
net-wrong-hash = the download is not the known file: its SHA-256 is { $found }
net-stacks-by = { $stacks }, by { $rule }, { $reason }
net-classic = classic
net-info =
    Family: { $family }
    Shape: { $shape }
    Stacks: { $stacks }
    { $scale }
net-bad-name = a net cannot have that name; try { $name }
net-cannot-install = cannot install { $path }: { $cause }
net-name-taken = another net is called { $name }, and stays; this one is { $given }
net-was-installed = { $name } was already installed in { $folder } ({ $list }).
net-installed = { $name } is installed in { $folder } ({ $list }).
net-is-default =
    { $outcome }
    It is the default net, which plays when EvalDir is empty.
net-unknown = no net called { $name } is installed; `kyogeki net list` shows them
net-cannot-use = cannot use { $name }: { $cause }
net-default-is = The default net is { $name }.
net-fixed = { $name } came with the program, and cannot be removed
net-removed = { $name } is removed.
net-packaged-in = packaged in { $folder }
net-installed-in = installed in { $folder }
