cli-progress = { $count } { $unit }, { $time } left
cli-bad-seconds = not a number of seconds from 0.001 to { $max_seconds }
cli-one-record = a { $name } file holds one record, and there are several; name a folder with --output
cli-output-folder = it is a folder
cli-output-device = it is a device or a pipe
cli-output-no-folder = its folder does not exist
cli-output-in-use = this command also reads or writes it
cli-old-kept = { $path } was already there, and is kept as { $old }
cli-bad-assignment = an option is set like this: --option Threads=2
cli-empty-folder = { $path }: the folder holds no files
cli-pass = { $source }: move { $ply } is a pass, so only the moves before it are used
cli-passed-over = { $text }, and is passed over
cli-record-too-large = a record file may have at most { $megabytes } MB
cli-line-too-long = a line may have at most { $max_line_megabytes } MB
