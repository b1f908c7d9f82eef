file-not-a-file = it is not a file
file-too-large = it is larger than { $megabytes } MB
file-cannot-write = cannot write { $path }: { $cause }
